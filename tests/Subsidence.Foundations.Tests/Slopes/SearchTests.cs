using Subsidence.Foundations.Slopes;
using Subsidence.Reliability.Models;
using static Subsidence.Foundations.Tests.Coastal.Manual;
using static Subsidence.Foundations.Tests.Slopes.SlopeTests;

namespace Subsidence.Foundations.Tests.Slopes;

public sealed class SearchTests
{
    [Fact]
    public void DefaultSearch_OnRandomSections_MatchesAFarFinerOne()
    {
        var random = new Random(11);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        List<string> misses = [];
        for (int trial = 0; trial < 3; trial++)
        {
            double height = Between(4, 20), first = Between(0.3, 2) * height, berm = first + Between(1, 20),
                toe = berm + (Between(0.3, 2) * height);
            string[] parts =
            [
                Dry(
                    MohrCoulomb("top", Between(0.3, 1.2) * height, Between(2, 30), Between(15, 35)),
                    MohrCoulomb("weak", Between(0.5, 3), Between(10, 40), 0),
                    MohrCoulomb("deep", 2 * height, Between(10, 60), Between(0, 30)),
                    Rock),
                Line("surface", 0, height, first, height / 2, berm, height / 2, toe, 0),
                Line("water_line", 0, Between(0, 0.5) * height, toe, 0),
                $"layer_tops: [{{name: deep, {Line("points", -40, -Between(0, 8), toe + 40, -Between(0, 8))}}}]",
                $"surcharges: [{{from_m: -8, to_m: -1, pressure_kpa: {Between(0, 60)}}}], seismic_coefficient: {trial % 3 * 0.05}",
                trial % 2 == 0 ? Bishop : "slices: 50",
            ];
            double fine = Slope([.. parts, "search: {trials: 40000}"]).SafetyFactor, usual = Slope(parts).SafetyFactor;
            misses.AddRange(usual > 1.005 * fine ? [$"{trial}: {usual} against {fine}"] : []);
        }

        Assert.True(misses.Count == 0, string.Join("; ", misses));
    }

    [Fact]
    public void FastModel_AsTheCriticalSlipJumpsBetweenLayers_FollowsTheFullSearch()
    {
        var request = Yaml.Parse<SlopeRequest>(
            $"{{{Dry(MohrCoulomb("fill", 8, 8, 28), Clay("clay", 8, 45), Rock)}, {Line("surface", 0, 8, 14, 0)}, {Bishop}}}");
        string[] inputs =
        [
            "ground.layers[fill].strength.cohesion_kpa",
            "ground.layers[clay].strength.undrained_strength_kpa",
            "ground.layers[clay].thickness_m",
        ];
        var source = SlopeModel.Offer(request, "safety_factor", [.. inputs.Select(input => new Variable { Input = input })])!;
        var random = new Random(3);
        Batch Sample(int count)
        {
            var batch = new Batch(3, 1, count);
            batch.Reset(count);
            for (int sample = 0; sample < count; sample++)
            {
                (batch.Input(0)[sample], batch.Input(1)[sample], batch.Input(2)[sample]) =
                    (random.Next(3, 15), random.Next(25, 70), random.Next(5, 12));
            }

            return batch;
        }

        var model = source.Create(source.Plan(Sample(7), default));
        var samples = Sample(10);
        model.Evaluate(samples, default);
        for (int sample = 0; sample < samples.Count; sample++)
        {
            var (fill, clay) = (request.Ground.Layers[0], request.Ground.Layers[1]);
            (fill.Strength.CohesionKpa, clay.Strength.UndrainedStrengthKpa, clay.ThicknessM) =
                (samples.Input(0)[sample], samples.Input(1)[sample], samples.Input(2)[sample]);
            Close.To(SlopeJob.Calculate(request).SafetyFactor, samples.Output(0)[sample], 0.002);
        }
    }
}
