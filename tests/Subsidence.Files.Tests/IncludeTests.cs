namespace Subsidence.Files.Tests;

public sealed class IncludeTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Include_SharedParts_MergeAndKeepTheirOwnFolderAndLines()
    {
        _folder.Write("site/heads.csv", "year,depth_m\n2000,5\n");
        _folder.Write("site/layers.yaml", "- &clay {name: clay, thickness_m: 5}\n- {<<: *clay, name: lower}");
        _folder.Write(
            "site/site.yaml",
            "title: site\ntolerance: 0.1\nground:\n  water_table_depth_m: 1\n  layers: {include: layers.yaml}\n  aquifers: [{water_depth: "
            + "{file: heads.csv}}]");
        _folder.Write("profile.json", "// Settings.\n{\"tolerance\": 0.01, /* ours */ \"datumYear\": \"2001-01-01\",}");

        var study = _folder.Read<ForecastRequest>("include: [site\\site.yaml, profile.json]\ntitle: ~\nground: {water_table_depth_m: 2}");

        Assert.Equal(
            Yaml.Parse<ForecastRequest>("""
                tolerance: 0.01
                datum_year: 2001
                ground:
                  water_table_depth_m: 2
                  layers: [{name: clay, thickness_m: 5}, {name: lower, thickness_m: 5}]
                  aquifers: [{water_depth: {years: [2000], values_m: [5]}}]
                """),
            study.Request);
        Assert.EndsWith(
            "profile.json:2: tolerance is bad.", study.Locate(new Fault { Path = "tolerance", Description = "is bad." }).ToString());
    }

    [Fact]
    public void Include_ASeriesReplacedByAnotherFile_DoesNotInheritItsUnit()
    {
        _folder.Write("base.yaml", "water_depth: {file: old.csv, unit: ft}");
        _folder.Write("new.csv", "year,depth_m\n2000,5\n");

        Assert.Equal([5], _folder.Read<Aquifer>("include: base.yaml\nwater_depth: {file: new.csv}").Request.WaterDepth.ValuesM);
    }

    [Theory]
    [InlineData(
        "include: other.yaml", "other.yaml:1: The includes go round in a cycle: study.yaml includes other.yaml includes study.yaml.")]
    [InlineData("\ninclude: othr.yaml", "study.yaml:2: There is no file 'othr.yaml'; the nearest is 'other.yaml'.")]
    [InlineData("ground:\n\tlayers: []", "Indent with spaces")]
    [InlineData("title: a\n---\ntitle: b", "study.yaml:3: A second document")]
    [InlineData("# nothing", "The file is empty")]
    [InlineData("- 1", "must be a set of fields")]
    [InlineData("ground: {water_table_depth_m: 1,5}", "within braces a comma ends a value")]
    [InlineData("ground: {water_table_depth_ft: 10}", "write 'water_table_depth_m: 10 ft'")]
    [InlineData("datum_year: 01/02/2020", "may be 2020-02-01 or 2020-01-02")]
    [InlineData("uncertainty: {samples: 10.000}", "no separator")]
    [InlineData("ground: {layers: {file: t.csv, shet: 1}}", "the nearest is 'sheet'")]
    public void Read_ASpoiltStudy_NamesTheCause(string study, string cause)
    {
        _folder.Write("other.yaml", "include: study.yaml");

        Assert.Contains(cause, _folder.Refusal<ForecastRequest>(study));
    }

    [Theory]
    [InlineData("ground: {}", "ForecastRequest")]
    [InlineData("ground: {}\nbuilding: {}", "AssessRequest")]
    [InlineData("title: a\nsection: []", "StrainRequest")]
    public void KindOf_AStudy_IsTheRequestWithItsFields(string study, string kind) =>
        Assert.Equal(
            kind, StudyFile.KindOf(_folder.Write("a.yaml", study),
                [AssessRequest.Descriptor, ForecastRequest.Descriptor, StrainRequest.Descriptor]).Name);

    [Theory]
    [InlineData("well_rows: [{rate_m3_per_day_per_m: 2}]", "SeepageRequest")]
    [InlineData("well_rows: [{x_m: 2}]", "DewaterRequest")]
    [InlineData("well_rows: [{x_m: 2}], walls: [{structure: {}}]", "ExcavationRequest")]
    public void KindOf_APit_IsToldByItsWellsAndWalls(string section, string kind) =>
        Assert.Equal(
            kind, StudyFile.KindOf(_folder.Write("a.yaml", $"ground: {{}}\npit: {{}}\nsection: {{{section}}}"),
                [SeepageRequest.Descriptor, DewaterRequest.Descriptor, ExcavationRequest.Descriptor]).Name);
}
