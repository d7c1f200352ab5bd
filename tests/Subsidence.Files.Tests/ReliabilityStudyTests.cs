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
}
