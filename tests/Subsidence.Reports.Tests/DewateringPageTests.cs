using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Subsidence.Assessment;
using Subsidence.Dewatering;
using Subsidence.Jobs;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;

namespace Subsidence.Reports.Tests;

public class DewateringPageTests
{
    [Fact]
    public void Contours_OfAPlane_AreItsStraightLines_AndCoverItsArea()
    {
        var field = new GridField([0, 1, 4], [0, 2], [0, 1, 4, 2, 3, 6]);

        static double Area((double X, double Y)[] ring) =>
            ring.Zip([.. ring[1..], ring[0]], (from, to) => (from.X * to.Y) - (to.X * from.Y)).Sum() / 2;
        Assert.All(field.Line(2.5), piece => Assert.Equal((2.5, 2.5), (piece.From.X + piece.From.Y, piece.To.X + piece.To.Y)));
        Close.To(5, field.Above(2.5).Sum(Area), 1e-12);
    }

    [Fact]
    public void Plan_ShowsTheScheduleTheFlowNetAndBothTroughs_WithNamesAsText()
    {
        var request = Samples.Example<DewaterRequest>("taklar/dewater.yaml");
        request.Neighbours[0].Name = "<b>tower</b>";

        var page = Parse(new() { Dewater = request }, new() { Dewater = DewaterJob.Create(request).RunInPlace<DewaterResult>() });

        Assert.Equal(8, page.QuerySelectorAll("#schedule tbody tr").Length);
        Assert.Contains("ft³/day/ft", page.QuerySelector("#schedule")!.TextContent, StringComparison.Ordinal);
        Assert.All(["Flow net on day 195", "Hydrographs", "Settlement under <b>tower</b>"], plot => Assert.Contains(plot, Captions(page)));
    }

    [Fact]
    public void SteadyFlowInPlan_ShowsItsMapsAndInputs()
    {
        var request = Samples.Example<SeepageRequest>("riverside/wells.yaml");

        var page = Parse(new() { Seepage = request }, new() { Seepage = SeepageJob.Create(request).RunInPlace<SeepageResult>() });

        Assert.Equal(["Drawdown in sand", "Settlement of open ground"], Captions(page));
        Assert.Contains("49.2", page.QuerySelector("#given-layers")!.TextContent, StringComparison.Ordinal); // 15 m/day in feet
        Assert.Equal(2, page.QuerySelectorAll("#given-wells tbody tr").Length);
    }

    [Fact]
    public void Assessment_DrivenBySeepage_NoLongerAsksForIt()
    {
        var forecast = Samples.Example<ForecastRequest>("riverside/forecast.yaml");
        var request = Samples.Example<AssessRequest>("code-foundations.yaml");
        (request.Subsidence, request.Ground, request.Seepage) = (null, forecast.Ground, forecast.Seepage);
        request.Site.Features.Add(SiteFeature.RiverOrSea);

        var result = SeepageFeed.Before(request, AssessJob.Create).RunInPlace<AssessResult>();

        var page = Parse(new() { Assess = request }, new() { Assess = result });
        string findings = page.QuerySelector("#findings")!.TextContent;
        Assert.Contains(page.QuerySelectorAll("td, th"), cell => cell.TextContent == forecast.Seepage.Model.Wells[0].Name);
        Assert.Contains("the heads follow the flow at 'church'", findings, StringComparison.Ordinal);
        Assert.DoesNotContain("must supply the heads", findings, StringComparison.Ordinal);
        Assert.True(result.Forecast.Subsidence.ValuesM[^1] > 0.01);
    }

    private static List<string> Captions(IHtmlDocument page) =>
        [.. page.QuerySelectorAll("figcaption").Select(caption => caption.TextContent)];

    private static IHtmlDocument Parse(Calculation request, CalculationResult result)
    {
        string html = new Report(request, result, UnitSystem.Us).Html();
        Assert.DoesNotMatch("NaN|Infinity", html);
        return new HtmlParser().ParseDocument(html);
    }
}
