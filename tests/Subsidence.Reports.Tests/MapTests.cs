using System.Text.Json.Nodes;
using AngleSharp.Html.Parser;
using ClosedXML.Excel;
using Subsidence.Assessment;
using Subsidence.Files;
using Subsidence.Jobs;

namespace Subsidence.Reports.Tests;

public sealed class MapTests : IDisposable
{
    private const string Hostile = "=1+1</script><img src=x>../\"";

    private static readonly Lazy<(ScreenRequest Request, ScreenResult Result)> Town = new(() =>
    {
        var request = Samples.Example<ScreenRequest>("city/city.yaml");
        (request.Samples, request.Parcels.Features[0].Name) = (40, Hostile);
        request.Parcels.Features.Add(new Parcel { Name = "nowhere" });
        return (request, ScreenJob.Create(request).RunInPlace<ScreenResult>());
    });

    private readonly ScratchFolder _folder = new();

    public MapTests() => Write(Town.Value.Request, Town.Value.Result);

    public void Dispose() => _folder.Dispose();

    [GdalFact]
    public void GeoJson_OpensInGdal_WithEveryParcel()
    {
        string layer = Gdal.Run(_folder.Path, "ogrinfo -al result.geojson");

        Assert.Contains("Feature Count: 577", layer);
        Assert.Matches(@"Extent: \(51\.22\d+, 35\.51\d+\)", layer);
        Assert.Contains("subsidence_m (Real)", layer);
        Assert.Contains(Hostile, layer);
    }

    [Fact]
    public void Workbook_HasEveryParcel_AndItsNameAsText()
    {
        using var book = new XLWorkbook(_folder.PathOf("result.xlsx"));
        var sheet = book.Worksheet("parcels");

        Assert.Equal(578, sheet.LastRowUsed()!.RowNumber());
        Assert.Equal((Hostile, false), (sheet.Cell(2, 1).GetText(), sheet.Cell(2, 1).HasFormula));
    }

    [Fact]
    public void ExportedStudy_IsAFileThatAssessReads_WhateverTheParcelIsCalled()
    {
        var request = Town.Value.Request.Clone();
        request.Export.Add(Hostile);
        var result = ScreenJob.Create(request).RunInPlace<ScreenResult>();

        Write(request, result);

        string study = Assert.Single(Directory.GetFiles(_folder.Path, "parcel-*.json"), path => !path.Contains(".forecast."));
        Assert.Equal(result.Parcels[0].StudyRequest, StudyFile.Read<AssessRequest>(study).Request);
    }

    [BrowserFact]
    public async Task Map_DrawsUnderItsOwnPolicy()
    {
        var page = new HtmlParser().ParseDocument(await Chromium.OpenAsync(_folder.PathOf("report.html"), "--dump-dom"));

        Assert.Contains("Faulty parcel (1)", page.QuerySelector("#map-legend")!.TextContent);
        Assert.Empty(page.QuerySelectorAll("img"));
    }

    [BrowserFact]
    public async Task Map_Searches_Pans_Zooms_AndAnswersAClick()
    {
        const string Visitor = """
            <script>
            (() => {
              const get = (name) => document.getElementById("map-" + name), canvas = get("canvas"), box = canvas.getBoundingClientRect();
              const seen = {};
              const at = (x) => ({ clientX: box.left + box.width / 2 + x, clientY: box.top + box.height / 2, bubbles: true });
              const point = (type, x) => canvas.dispatchEvent(new PointerEvent(type, at(x)));
              const name = () => get("details").querySelector("dd")?.textContent ?? "";
              const click = (x) => (point("pointerdown", x), point("pointerup", x), name());
              const find = (text) => (get("query").value = text, get("search").requestSubmit(), name());
              const colour = () => canvas.getContext("2d").getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data.slice(0, 3).join();
              seen.hostile = find("<img");
              seen.found = find("10-22");
              seen.east = click(37);
              get("in").click();
              seen.eastZoomed = click(2 * 37);
              point("pointerdown", 0), point("pointermove", 2 * 37), point("pointerup", 2 * 37);
              seen.panned = click(0);
              dispatchEvent(new Event("resize"));
              seen.verdictColour = colour();
              get("layer").selectedIndex = 1;
              get("layer").dispatchEvent(new Event("change"));
              dispatchEvent(new Event("resize"));
              seen.subsidenceColour = colour();
              seen.missing = find("no such parcel");
              document.title = JSON.stringify(seen);
            })();
            </script>
            """;

        // The page's policy allows its own script alone, so it is lifted for the visitor's.
        string html = File.ReadAllText(_folder.PathOf("report.html")).Replace("Content-Security-Policy", "x", StringComparison.Ordinal);
        string printed = await Chromium.OpenAsync(_folder.Write("visited.html", html + Visitor), "--dump-dom", "--window-size=1200,900");

        var seen = JsonNode.Parse(new HtmlParser().ParseDocument(printed).Title!)!;
        Assert.Equal(
            [Hostile, "10-22", "10-23", "10-23", "10-21", "240,195,60", ""],
            ((string[])["hostile", "found", "east", "eastZoomed", "panned", "verdictColour", "missing"]).Select(key => (string?)seen[key]));
        Assert.NotEqual((string?)seen["verdictColour"], (string?)seen["subsidenceColour"]);
    }

    private void Write(ScreenRequest request, ScreenResult result) =>
        new Report(new() { Screen = request }, new() { Screen = result }).WriteTo(new DirectoryInfo(_folder.Path));
}
