using Subsidence.Core.Inputs;

namespace Subsidence.Core.Tests;

public class FieldPathTests
{
    private const string Layers = "layers: [{name: '1', thickness_m: 5}, {name: 'clay 0.4 m [soft]', thickness_m: 7}, {thickness_m: 9}]";

    [Theory]
    [InlineData("layers[1].thickness_m", 5)]
    [InlineData("layers[clay 0.4 m [soft]].thickness_m", 7)]
    [InlineData("layers[2].thickness_m", 9)]
    public void TryFindNumber_ByNameThenByIndex_FindsTheField(string path, double thickness)
    {
        Assert.True(FieldPath.TryFindNumber(Yaml.Parse<Ground>(Layers), path, out var number, out _));
        Assert.Equal(thickness, number.Value);
    }

    [Fact]
    public void TryFindNumber_ThroughAMissingMessage_CreatesIt()
    {
        var ground = Yaml.Parse<Ground>(Layers);

        Assert.True(FieldPath.TryFindNumber(ground, "layers[2].elastic.modulus_kpa", out var number, out _));
        Assert.False(number.IsGiven);
        number.Value = 3;

        Assert.Equal(3, ground.Layers[2].Elastic.ModulusKpa);
    }

    [Theory]
    [InlineData("")]
    [InlineData("layers")]
    [InlineData("layers[")]
    [InlineData("layers[]")]
    [InlineData("layers[3].thickness_m")]
    [InlineData("layers[-1].thickness_m")]
    [InlineData("layers[0].thickness_m.")]
    [InlineData("layers[0].thickness_m[0]")]
    [InlineData("layers[0].thickness_m.value")]
    [InlineData("layers[0].bedrock")]
    public void TryFindNumber_OfAPathToNoNumber_SaysWhy(string path)
    {
        Assert.False(FieldPath.TryFindNumber(Yaml.Parse<Ground>(Layers), path, out _, out string problem));
        Assert.NotEmpty(problem);
    }

    [Theory]
    [InlineData("storys", "storeys")]
    [InlineData("Width", "width_m")]
    [InlineData("bedrock_m", "bedrock_depth_m")]
    [InlineData("colour", null)]
    public void Nearest_OfAMisspeltName_IsWhatWasMeant(string written, string? meant) =>
        Assert.Equal(meant, Spelling.Nearest(written, ["storeys", "width_m", "length_m", "bedrock_depth_m"]));
}
