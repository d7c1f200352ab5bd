using Subsidence.Files;
using Subsidence.Foundations.Footings;
using Subsidence.Jobs;

namespace Subsidence.Field.Tests;

public class FootingFileTests
{
    // The sizes of the SI units in the others, from their definitions.
    [Theory]
    [InlineData("m", 1, "kgf/cm2", 98.0665, "tf/m3", 9.80665, "tf", 9.80665)]
    [InlineData("ft", 0.3048, "ksf", 47.880259, "pcf", 0.15708746, "kip", 4.4482216)]
    public void Units_ChangeNothing(
        string length, double metres, string stress, double kpa, string weight, double knPerM3, string force, double kn)
    {
        var random = new Random(8);
        for (int trial = 0; trial < 20; trial++)
        {
            double[] sizes = [.. Enumerable.Range(0, 8).Select(_ => 1 + random.NextDouble())];
            FootingResult In(params (string Name, double Size)[] units)
            {
                string Of(int kind, int order, double usual) =>
                    FormattableString.Invariant($"{usual * sizes[order] / units[kind].Size} {units[kind].Name}");

                using var folder = new ScratchFolder();
                string path = Path.Combine(folder.Path, "footing.yaml");
                File.WriteAllText(path, $$"""
                    ground:
                      water_table_depth_m: {{Of(0, 0, 1)}}
                      layers:
                      - thickness_m: {{Of(0, 1, 30)}}
                        unit_weight_kn_per_m3: {{Of(2, 2, 12)}}
                        strength: {friction_angle_deg: 28, cohesion_kpa: {{Of(1, 3, 8)}} }
                        elastic: {modulus_kpa: {{Of(1, 4, 15000)}} }
                        compression: {void_ratio: 0.8, compression_index: 0.2, recompression_index: 0.02, preoverburden_kpa: {{Of(1, 5, 60)}} }
                    footing: {type: continuous, width_m: {{Of(0, 6, 2)}}, length_m: {{Of(0, 6, 3)}}, depth_m: {{Of(0, 0, 0.7)}} }
                    bearing: {large_footing: true}
                    load: {vertical_kn: {{Of(3, 7, 600)}}, horizontal_along_width_kn: {{Of(3, 7, 40)}} }
                    """);
                return FootingJob.Create(StudyFile.Read<FootingRequest>(path).Request).RunInPlace<FootingResult>();
            }

            var si = In(("m", 1), ("kPa", 1), ("kN/m3", 1), ("kN", 1));
            var other = In((length, metres), (stress, kpa), (weight, knPerM3), (force, kn));

            Close.To(si.Bearing.UltimateKpa, other.Bearing.UltimateKpa, 1e-6);
            Close.To(si.Settlement.TotalM, other.Settlement.TotalM, 1e-6);
            Close.To(si.SubgradeModulus.MeanKnPerM3, other.SubgradeModulus.MeanKnPerM3, 1e-6);
        }
    }
}
