namespace Subsidence.Files.Tests;

public sealed class ListTableTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("distance_m,subsidence_m\n0,0.9\n1500.5,0.45\n")]
    [InlineData("A made-up section\n\nNo;Distance (km);SUBSIDENCE [mm];Remarks\n1;0;900;well\n2;1,5005;450;\nMean;;675\n")]
    [InlineData("distance\tsubsidence\nm\tcm\n0\t90\n1,500.5\t45\n")]
    [InlineData("distance (m),subsidence_cm\nm,cm\n0,90\n1500.5,45\n")]
    [InlineData("subsidence_mm distance_m\n900 0\n450 1500.5\n")]
    [InlineData("x,s,owner\n0,90,a\n1500.5,45,b\n", "columns: {distance_m: x, subsidence: s}, units: {subsidence_m: cm}, ignore: owner")]
    [InlineData("0,0.9\n1500.5,0.45\n", "columns: {distance_m: 1, subsidence_m: 2}")]
    public void Section_InAnyOrdinaryForm_IsTheSame(string table, string settings = "") =>
        Assert.Equal(
            Yaml.Parse<StrainRequest>("section: [{distance_m: 0, subsidence_m: 0.9}, {distance_m: 1500.5, subsidence_m: 0.45}]"), Section(
                table, settings));

    [Theory]
    [InlineData("distance_m,subsidense_m\n0,1\n", "t.csv:1", "the nearest is 'subsidence_m'")]
    [InlineData("Story,Label,FX,FZ\nBase,P,1,300\n", "t.csv:1", "'Story', 'Label', 'FX', 'FZ' are not fields")]
    [InlineData("distance_m,subsidence (kPa)\n0,1\n", "t.csv:1", "cannot be converted to m")]
    [InlineData("distance_m,subsidence (cubits)\n0,1\n", "t.csv:1", "cannot be converted to m")]
    [InlineData("distance_m,subsidence_m\n0,1\n#DIV/0!,2\n9,3\n", "t.csv:3", "is not a number")]
    [InlineData("distance_m,distance_ft\n0,1\n", "t.csv:1", "as 'distance_m' does")]
    [InlineData("distance_m,subsidence_m\n0,1\n5,1..2\n", "t.csv:3", "is not a number")]
    [InlineData("distance_m,subsidence_m\n0,1\n5,1,2\n", "t.csv:3", "3 cells under 2 headings")]
    public void Section_AmbiguousOrSpoilt_IsRefused(string table, string place, string cause)
    {
        string refusal = _folder.Refusal(() => Section(table, ""));

        Assert.StartsWith(place, refusal);
        Assert.Contains(cause, refusal);
    }

    [Fact]
    public void Options_WithPathsAndTicks_AreNested()
    {
        _folder.Write("t.csv", "name,pads,raft.thickness_m,Piles length (ft),count\npads,x,,,\npiles,no,0.4,50,24\n");

        Assert.Equal(
            Yaml.Parse<AssessRequest>(
                "options: [{name: pads, pads: {}}, {name: piles, raft: {thickness_m: 0.4}, piles: {length_m: 15.24, count: 24}}]"),
            _folder.Read<AssessRequest>("options: {file: t.csv}").Request);
    }

    [Fact]
    public void Options_NamedLikeASummary_AreKeptUnlessTheyAreOne()
    {
        _folder.Write("t.csv", "name,thickness_m\nthick,2\nSubtotal,2\nMinimum raft,0.4\nGrand total,2.4\nSource: made up\n");

        Assert.Equal(
            ["thick", "Minimum raft"], _folder.Read<AssessRequest>("options: {file: t.csv}").Request.Options.Select(option => option.Name));
    }

    private StrainRequest Section(string table, string settings)
    {
        _folder.Write("t.csv", table);
        return _folder.Read<StrainRequest>($"section: {{file: t.csv, {settings}}}").Request;
    }
}
