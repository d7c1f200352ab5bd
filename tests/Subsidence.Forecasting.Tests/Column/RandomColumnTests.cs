using Google.Protobuf;
using static Subsidence.Forecasting.Tests.Column.Columns;

namespace Subsidence.Forecasting.Tests.Column;

/// <summary>Seeded, awkward columns: each must finish, and agree with a much finer solution of itself.</summary>
public class RandomColumnTests
{
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(1, int.Parse(Environment.GetEnvironmentVariable("RANDOM_COLUMNS") ?? "25", null))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Forecast_OfARandomColumn_MeetsItsTolerance(int seed)
    {
        var request = RandomRequest(new Random(seed));
        request.Tolerance = 0.01;
        var result = Forecast(request);
        request.Tolerance = 0.001;
        var finer = Forecast(request);

        double gross = finer.Layers.Sum(layer => layer.Compaction.ValuesM.Max(Math.Abs)), scale = Math.Max(1e-5, 1e-3 * gross);
        foreach (var (index, value) in finer.Subsidence.ValuesM.Index())
        {
            scale = Math.Max(scale, Math.Abs(value));
            Close.To(value, result.Subsidence.ValuesM[index], 0, 0.01 * scale);
            Assert.True(result.Permanent.ValuesM[index] >= (index > 0 ? result.Permanent.ValuesM[index - 1] : 0) - 1e-9);
        }

        Assert.DoesNotMatch("NaN|Infinity", JsonFormatter.Default.Format(result));
    }

    private static ForecastRequest RandomRequest(Random random)
    {
        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        var ground = new Ground { TopDrainage = random.Next(5) == 0 ? Drainage.Closed : Drainage.Drained };
        int count = random.Next(2, 7), aquiferAt = random.Next(count);
        double start = random.Next(3) == 0 ? 0 : Between(0.5, 15);
        for (int index = 0; index < count; index++)
        {
            var layer = new Layer { ThicknessM = Between(0.5, 40), SaturatedUnitWeightKnPerM3 = 19, UnitWeightKnPerM3 = Between(15, 19) };
            double contrast = random.Next(3) == 0 ? 100 : Between(1, 30), virgin = Between(0.1, 1),
                memory = random.Next(2) * random.NextDouble();
            if (random.Next(2) == 0)
            {
                layer.Compression = new()
                {
                    VoidRatio = 1,
                    CompressionIndex = virgin,
                    RecompressionIndex = virgin / contrast,
                    PreoverburdenKpa = 80 * memory,
                };
            }
            else
            {
                layer.SkeletalStorage = new()
                {
                    InelasticPerM = virgin / 500,
                    ElasticPerM = virgin / 500 / contrast,
                    PreconsolidationMarginM = 8 * memory,
                };
            }

            if (index == aquiferAt || random.Next(4) == 0)
            {
                layer.Aquifer = ground.Aquifers.Count > 0 && random.Next(2) == 0
                    ? ground.Aquifers[^1].Name
                    : AddAquifer(ground, start, random);
                if (random.Next(2) == 0)
                {
                    layer.Interbeds.Add(new Interbed
                    {
                        ThicknessM = layer.ThicknessM / 5,
                        VerticalPermeabilityMPerDay = Between(1e-7, 1e-3),
                        Compression = layer.Compression,
                        SkeletalStorage = layer.SkeletalStorage,
                    });
                    (layer.Compression, layer.SkeletalStorage, layer.Incompressible) = (null, null, true);
                }
            }
            else
            {
                layer.VerticalPermeabilityMPerDay = Between(1e-7, 1e-1);
            }

            ground.Layers.Add(layer);
        }

        return new ForecastRequest { Ground = ground, ReportYears = { Between(0.5, 5), Between(6, 20), 30, 60 } };
    }

    private static string AddAquifer(Ground ground, double start, Random random)
    {
        var heads = new LengthSeries { Years = { 0 }, ValuesM = { start } };
        for (int turn = random.Next(1, 8); turn > 0; turn--)
        {
            heads.Years.Add(heads.Years[^1] + (random.Next(6) == 0 ? 0.01 : 0.5 + (10 * random.NextDouble())));
            heads.ValuesM.Add(Math.Max(start, heads.ValuesM[^1] + (20 * random.NextDouble()) - 6));
        }

        ground.Aquifers.Add(new Aquifer
        {
            Name = $"a{ground.Aquifers.Count}",
            Unconfined = ground.Aquifers.Count == 0 && random.Next(3) > 0,
            WaterDepth = heads,
            Future = new FutureHeads { DeclineMPerYear = random.Next(2) * random.NextDouble() },
        });
        return ground.Aquifers[^1].Name;
    }
}
