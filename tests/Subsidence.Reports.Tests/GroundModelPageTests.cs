using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Subsidence.Dewatering.Excavation;
using Subsidence.Jobs;
using Subsidence.Reports.Units;

namespace Subsidence.Reports.Tests;

public class GroundModelPageTests
{
    [Fact]
    public void Excavation_OfTaklar_ShowsWallTroughAnchorsAndContours()
    {
        var request = Samples.Example<ExcavationRequest>("taklar/excavation.yaml");
        request.MeshRefinement = 0.25;
        request.Plans.Add([WaterPlan.Dry, WaterPlan.Staged]);

        var page = Page(request, UnitSystem.Us);

        AssertPlots(page, "Settlement at the end", "Deflection of piles", "Bending moment in piles", "Pore pressure", "Plastic points");
        Assert.Equal(7, page.QuerySelectorAll("#supports tbody tr").Length);
        Assert.All(
            ["friction_angle_deg", "toe_depth_m", "grout_length_m"],
            input => Assert.Contains(input, page.QuerySelector("#inputs")!.TextContent, StringComparison.Ordinal));
        Assert.Contains("kip·ft/ft (", page.QuerySelector("#outcome")!.TextContent, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "The pit collapses in '<b>first</b>'.")]
    [InlineData("neighbours: [{name: silo, x_min_m: 6, x_max_m: 9, pressure_kpa: 5000}]", "The ground fails before digging starts.")]
    public void Excavation_ThatCollapsesAtOnce_SaysSoFirst(string more, string headline)
    {
        var page = Page(Yaml.Parse<ExcavationRequest>($$$"""
            mesh_refinement: 0.3
            ground: {layers: [{thickness_m: 8, unit_weight_kn_per_m3: 18, strength: {cohesion_kpa: 8}, elastic: {modulus_kpa: 1e4}}]}
            section: {x_max_m: 16}
            pit: {x_max_m: 4, stages: [{name: "<b>first</b>", floor_depth_m: 4}]}
            {{{more}}}
            """));

        Assert.Equal(headline, page.QuerySelector("#outcome h2")!.TextContent);
        AssertPlots(page, "Plastic points");
    }

    [Fact]
    public void Strain_ByTheModel_StandsBesideMethod1WithContours()
    {
        var request = Samples.Example<StrainRequest>("buried-ridge.yaml");
        request.MeshRefinement = 0.25;

        var page = new HtmlParser().ParseDocument(Samples.Of(request).Html());

        AssertPlots(page, "Horizontal strain in the ground", "Subsidence, positive down");
        Assert.Equal(2, page.QuerySelectorAll("#methods tbody tr").Length);
        Assert.NotEmpty(page.QuerySelectorAll("#fissure-zones tbody tr"));
    }

    private static IHtmlDocument Page(ExcavationRequest request, UnitSystem units = UnitSystem.Si) => new HtmlParser().ParseDocument(
        new Report(
            new() { Excavation = request },
            new() { Excavation = ExcavationJob.Create(request).RunInPlace<ExcavationResult>() },
            units).Html());

    private static void AssertPlots(IHtmlDocument page, params string[] plots)
    {
        string captions = string.Join('\n', page.QuerySelectorAll("figcaption").Select(caption => caption.TextContent));
        Assert.All(plots, plot => Assert.Contains(plot, captions, StringComparison.Ordinal));
        Assert.DoesNotMatch("NaN|Infinity", page.Body!.InnerHtml);
    }
}
