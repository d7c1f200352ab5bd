using MathNet.Numerics.Distributions;
using Subsidence.Forecasting;
using Subsidence.Jobs;
using Subsidence.Testing;
using Subsidence.V1;

namespace Subsidence.Benchmarks;

/// <summary>
/// Made-up sites whose soil is drawn from the ranges given to the calibration. Their records carry a datum, error in each reading
/// and error that lingers. In the second set the true clay also creeps and tightens, which the calibrated model knows nothing of.
/// </summary>
internal sealed class CalibrationBenchmark : IBenchmark
{
    public string Name => "calibration";

    public string Purpose => "[SITES] How often a calibrated 90 % band holds the known truth, 30 years past a 20-year record.";

    public void Run(string[] arguments)
    {
        int sites = arguments is [var count, ..] ? int.Parse(count, null) : 100;
        foreach (bool isWrong in (bool[])[false, true])
        {
            var outcomes = Enumerable.Range(1, sites).Select(seed => Try(new Random(seed), isWrong)).ToList();
            Console.WriteLine(
                $"{(isWrong ? "Model lacks creep" : "Model is right   ")}: {outcomes.Count(each => each.Side == 0)} of {sites} held, "
                + $"{outcomes.Count(each => each.Side < 0)} below and {outcomes.Count(each => each.Side > 0)} above; "
                + $"median width {outcomes.Select(each => each.Width).Order().ElementAt(sites / 2):p0} of the truth");
        }
    }

    private static (int Side, double Width) Try(Random random, bool isWrong)
    {
        double Within(double min, double max) => min * Math.Pow(max / min, random.NextDouble());
        double rate = 0.5 + random.NextDouble();
        var site = Yaml.Parse<ForecastRequest>($$$"""
            ground:
              layers:
              - {name: sand, thickness_m: 70, unit_weight_kn_per_m3: 19, aquifer: main, incompressible: true}
              - name: clay
                thickness_m: {{{10 + (20 * random.NextDouble())}}}
                unit_weight_kn_per_m3: 18
                vertical_permeability_m_per_day: {{{Within(1e-6, 1e-4)}}}
                compression:
                  {void_ratio: 1, compression_index: {{{Within(0.08, 0.8)}}},
                   recompression_index: {{{Within(0.006, 0.06)}}}, preoverburden_kpa: {{{100 * random.NextDouble()}}}}
              - {name: gravel, thickness_m: 10, unit_weight_kn_per_m3: 20, aquifer: main, incompressible: true}
              aquifers:
              - name: main
                water_depth: {years: [1990, 2000, 2008, 2012, 2020],
                  values_m: [5, {{{5 + (8 * rate)}}}, {{{5 + (20 * rate)}}}, {{{5 + (18 * rate)}}}, {{{5 + (27 * rate)}}}]}
                future: {decline_m_per_year: {{{0.6 * random.NextDouble()}}}}
            datum_year: 2020
            report_years: [2050]
            """);
        var truth = site.Clone();
        truth.ReportYears.Clear();
        truth.ReportYears.Add([.. Enumerable.Range(0, 41).Select(half => 2000 + (half / 2.0)), 2050]);
        if (isWrong)
        {
            var law = truth.Ground.Layers[1].Compression;
            (law.SecondaryCompressionIndex, law.CreepReferenceDays, law.PermeabilityChangeIndex) = (0.03 * law.CompressionIndex, 3e6, 0.5);
        }

        double[] exact = [.. ForecastJob.Create(truth).RunInPlace<ForecastResult>().Subsidence.ValuesM];
        double lingering = 0;
        double Measured(double value) =>
            3 + value + (lingering = (0.7 * lingering) + Normal.Sample(random, 0, 0.001)) + Normal.Sample(random, 0, 0.002);
        site.MergeFrom(Yaml.Parse<ForecastRequest>("""
            hindcast: {skip: true}
            calibration:
              parameters:
              - {input: "ground.layers[clay].vertical_permeability_m_per_day", range: {min: 1e-6, max: 1e-4}}
              - {input: "ground.layers[clay].compression.compression_index", range: {min: 0.08, max: 0.8}}
              - {input: "ground.layers[clay].compression.recompression_index", range: {min: 0.006, max: 0.06}}
              - {input: "ground.layers[clay].compression.preoverburden_kpa", range: {min: 0, max: 100}}
            """));
        site.Observations.Add(
            new Observation
            {
                Subsidence =
                new LengthSeries { Years = { truth.ReportYears.SkipLast(1) }, ValuesM = { exact[..^1].Select(Measured) } }
            });

        var band = ForecastJob.Create(site).RunInPlace<ForecastResult>().Distribution;
        return (exact[^1] < band.P05 ? -1 : (exact[^1] > band.P95 ? 1 : 0), (band.P95 - band.P05) / exact[^1]);
    }
}
