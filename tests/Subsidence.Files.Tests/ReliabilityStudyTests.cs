namespace Subsidence.Files.Tests;

public sealed class ReliabilityStudyTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Study_OfACalculation_TakesUnitsFromItsInputsAndItsOutput_InAnyOrder()
    {
        _folder.Write("heads.csv", "year,depth to water (m)\n2000,5\n2010,15\n");

        var request = _folder.Read<ReliabilityRequest>("""
            fails_above: 1 ft
            uncertainty:
              variables:
              - {input: "ground.layers[0].thickness_m", normal: {mean: 100 ft, standard_deviation: 50 cm}, truncate: {min: 2000 cm}}
              - input: calculation.forecast.ground.layers[1].thickness_m
                random_set: {ranges: [{min: 100 cm, max: 200 cm, weight: 40 %}]}
            output: subsidence.values_m[-1]
            calculation:
              forecast:
                ground: {aquifers: [{name: main, water_depth: {file: heads.csv}}]}
            """).Request;

        var (first, second) = (request.Uncertainty.Variables[0], request.Uncertainty.Variables[1].RandomSet.Ranges[0]);
        double[] read =
            [request.FailsAbove, first.Normal.Mean, first.Normal.StandardDeviation, first.Truncate.Min, second.Max, second.Weight];
        Assert.Equal([0.3048, 30.48, 0.5, 20, 2, 0.4], read.Select(value => Math.Round(value, 9)));
        Assert.Equal([5, 15], request.Calculation.Forecast.Ground.Aquifers[0].WaterDepth.ValuesM);
    }

    [Theory]
    [InlineData("output: subsidense.values_m[-1]", "thickness_m", "output is 'subsidense.values_m[-1]', but there is no field")]
    [InlineData("", "thickness_m", "output is missing")]
    [InlineData("output: subsidence.values_m[-1]", "thicknes_m", "the nearest is 'thickness_m'")]
    public void FaultyPath_IsBlamed_AndNotTheUnitsThatDependOnIt(string output, string field, string expected)
    {
        string refusal = _folder.Refusal<ReliabilityRequest>($$$"""
            calculation: {forecast: {title: any}}
            {{{output}}}
            fails_above: 1 ft
            uncertainty: {variables: [{input: "ground.layers[0].{{{field}}}", range: {min: 9 ft, max: 12 ft}}]}
            """);

        Assert.Contains(expected, refusal);
        Assert.DoesNotContain(" ft'", refusal);
    }

    [Theory]
    [InlineData("type: continuous")]
    [InlineData("shape: strip")]
    public void LoadOnAnEndlessStrip_MayBeWrittenPerLength(string footing)
    {
        var request = _folder.Read<ReliabilityRequest>($$$"""
            output: bearing.ultimate_load_kn
            fails_below: 0.3 MN/m
            uncertainty: {variables: [{input: load.vertical_kn, range: {min: 100 kN/m, max: 200}}]}
            calculation: {footing: {load: {vertical_kn: 10 kip/ft}, footing: {depth_m: 1, {{{footing}}} } }}
            """).Request;

        Assert.Equal(145.939, request.Calculation.Footing.Load.VerticalKn, 3);
        Assert.Equal((300, 100), (request.FailsBelow, request.Uncertainty.Variables[0].Range.Min));
    }

    [Fact]
    public void LoadPerLength_OnAFootingWithALength_IsRefused() => Assert.Contains(
        "only an endless strip",
        _folder.Refusal<FootingRequest>("footing: {type: continuous, length_m: 9, depth_m: 1}\nload: {vertical_kn: 100 kN/m}"));

    [Fact]
    public void LoadInKips_OnAnEndlessStrip_MustNameItsLength() => Assert.Contains(
        "as in kip/ft", _folder.Refusal<FootingRequest>("footing: {shape: strip, depth_m: 1}\nload: {vertical_kn: 10 kip}"));
}
