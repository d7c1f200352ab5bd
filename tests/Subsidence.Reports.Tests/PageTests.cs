using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace Subsidence.Reports.Tests;

public partial class PageTests
{
    [Fact]
    public void Assessment_OpensWithTheDecision_ThenPlotsFindingsAndSteps()
    {
        var page = Parse(Samples.Of(Samples.Plain()));

        Assert.Equal("outcome", page.QuerySelector("main > section")!.Id);
        Assert.StartsWith("Build", page.QuerySelector("#outcome h2")!.TextContent, StringComparison.Ordinal);
        string captions = string.Join('\n', page.QuerySelectorAll("figcaption").Select(caption => caption.TextContent));
        Assert.All(
            ["Soil column", "Heads", "Subsidence, counted", "Chance of exceeding", "Options by"],
            plot => Assert.Contains(plot, captions, StringComparison.Ordinal));
        Assert.Contains("BHRC-02-104-00", page.QuerySelector("#findings")!.TextContent, StringComparison.Ordinal);
        Assert.Contains("Kr", page.QuerySelector("#steps")!.TextContent, StringComparison.Ordinal);
        Assert.All(page.QuerySelectorAll("nav a"), link => Assert.NotNull(page.QuerySelector(link.GetAttribute("href")!)));
    }

    [Fact]
    public void WorkedExample_ShowsTheCodesOwnFigures()
    {
        var page = Parse(Samples.Of(Samples.Example<AssessRequest>("code-foundations.yaml")));

        string Row(string table) => page.QuerySelectorAll($"#{table} tr")
            .Single(row => row.TextContent.StartsWith("raft 0.9", StringComparison.Ordinal)).TextContent;
        Assert.Contains("79.1", Row("options"), StringComparison.Ordinal);
        Assert.Contains("5,846.5", Row("costs"), StringComparison.Ordinal);
    }

    [Fact]
    public void Page_OfAnySparseResult_IsOfflineAndHoldsNoBrokenNumber()
    {
        var still = Samples.OneFoot("still");
        still.Ground.Aquifers[0].WaterDepth.ValuesM[1] = 5;
        var corners = Samples.OneFoot("bed");
        corners.Uncertainty = Yaml.Parse<Uncertainty>("variables: [{input: 'ground.layers[bed].thickness_m', range: {min: 20, max: 40}}]");
        Report[] reports =
        [
            Samples.Of(still),
            Samples.Of(corners),
            Samples.Of(Yaml.Parse<AssessRequest>("{subsidence: {value_m: 0}, building: {width_m: 10, length_m: 10}}")),
            Samples.Of(Samples.Example<StrainRequest>("code-strain.yaml")),
        ];

        Assert.All(reports, report => Assert.DoesNotMatch("NaN|Infinity|∞\"|https?:|<script", report.Html() + report.Summary(100)));
    }

    [Fact]
    public void UsersText_StaysText()
    {
        const string Name = "</title><script>alert(1)</script>\"'><img src=x> رس \u001b[2J";
        var report = Samples.Of(Samples.OneFoot(Name));
        var page = Parse(report);

        Assert.Empty(page.QuerySelectorAll("script, img"));
        Assert.Equal(Name, page.QuerySelector("h1")!.TextContent);
        Assert.DoesNotContain('\u001b', report.Summary(100));
    }

    [BrowserFact]
    public async Task Assessment_InChromium_PrintsToAFewPagesOfA4()
    {
        using var folder = new ScratchFolder();
        string page = folder.Write("report.html", Samples.Of(Samples.Plain()).Html());

        await Chromium.OpenAsync(page, $"--print-to-pdf={folder.PathOf("report.pdf")}");

        var sheets = SheetSize().Matches(Encoding.Latin1.GetString(await File.ReadAllBytesAsync(folder.PathOf("report.pdf"))));
        Assert.InRange(sheets.Count, 4, 20);
        Assert.All(sheets, sheet => Assert.InRange(int.Parse(sheet.Groups[1].Value, null), 594, 596));
    }

    private static IHtmlDocument Parse(Report report) => new HtmlParser().ParseDocument(report.Html());

    [GeneratedRegex(@"/MediaBox \[0 0 ([0-9]+)")]
    private static partial Regex SheetSize();
}
