using System.Diagnostics;
using Subsidence.Forecasting;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Benchmarks;

internal sealed class ScalingBenchmark : IBenchmark
{
    public string Name => "scaling";

    public string Purpose => "The time of a sampled forecast with ten times the layers, and with ten times the head readings.";

    public void Run(string[] arguments)
    {
        Seconds(20, 300);
        Console.WriteLine($"200 layers against 20: {Seconds(200, 300) / Seconds(20, 300):f1} times");
        Console.WriteLine($"30,000 readings against 3,000: {Seconds(20, 30_000) / Seconds(20, 3000):f1} times");
    }

    /// <summary>Sand and clay by turns, under 25 years of seasons and noise on a falling trend.</summary>
    private static double Seconds(int layers, int readings)
    {
        var random = new Random(1);
        double[] years = [.. Enumerable.Range(0, readings).Select(index => 2000 + (25.0 * index / readings))];
        var heads = new LengthSeries
        {
            Years = { years },
            ValuesM = { years.Select(year => year - 1995 + (2 * Math.Sin(Math.Tau * year)) + (0.1 * random.NextDouble())) },
        };
        var request = new ForecastRequest
        {
            Ground = new Ground { Aquifers = { new Aquifer { Name = "main", WaterDepth = heads } } },
            ReportYears = { 2010, 2025 },
            Tolerance = 0.01,
            Uncertainty = new Uncertainty
            {
                Samples = 500,
                Variables = { new Variable { Input = "ground.layers[1].thickness_m", Uniform = new Interval { Min = 2, Max = 4 } } },
            },
        };
        request.Ground.Layers.Add(Enumerable.Range(0, layers).Select(index => index % 2 == 0
            ? new Layer { ThicknessM = index == 0 ? 40 : 3, UnitWeightKnPerM3 = 20, Aquifer = "main", Incompressible = true }
            : new Layer
            {
                ThicknessM = 3,
                UnitWeightKnPerM3 = 19,
                VerticalPermeabilityMPerDay = 1e-5,
                Compression = new Compression { VoidRatio = 0.9, CompressionIndex = 0.3, RecompressionIndex = 0.03 },
            }));

        var start = Process.GetCurrentProcess().TotalProcessorTime;
        ForecastJob.Create(request).RunInPlace<ForecastResult>();
        return (Process.GetCurrentProcess().TotalProcessorTime - start).TotalSeconds;
    }
}
