using System.Diagnostics;
using System.Globalization;
using Subsidence.Files;
using Subsidence.V1;

namespace Subsidence.Benchmarks;

internal sealed class ReadingBenchmark : IBenchmark
{
    private const int Usual = 100_000;

    private static readonly (string Name, string Header, Func<int, int, string> Row)[] Forms =
    [
        ("ISO dates, commas", "date,depth_m", (row, _) => $"{Moment(row):yyyy-MM-dd HH:mm},{Depth(row)}"),
        ("day first, decimal commas, shuffled", "date;depth_m", (row, count) =>
            $"{Moment((int)(row * 7919L % count)):dd.MM.yyyy HH:mm};{Depth(row).Replace('.', ',')}"),
        ("days since an origin, spaces", "days_since_1900-01-01 depth_m", (row, _) => $"{row / 24.0:0.0000} {Depth(row)}"),
    ];

    public string Name => "reading";

    public string Purpose => "Time to read a million readings against a hundred thousand.";

    public void Run(string[] arguments)
    {
        var folder = Directory.CreateTempSubdirectory("subsidence-reading-");
        try
        {
            foreach (var form in Forms)
            {
                double Seconds(int count)
                {
                    File.WriteAllLines(Path.Combine(folder.FullName, "heads.csv"), Enumerable.Range(0, count)
                        .Select(row => form.Row(row, count)).Prepend(form.Header));
                    File.WriteAllText(Path.Combine(folder.FullName, "study.yaml"), "water_depth: {file: heads.csv}");
                    return Enumerable.Range(0, 3).Min(_ => Time(Path.Combine(folder.FullName, "study.yaml"), count));
                }

                // The large file goes first, so that the small one is not charged for compiling.
                double large = Seconds(10 * Usual), usual = Seconds(Usual);
                Console.WriteLine($"{form.Name,-38} {usual:0.00} s, then {large:0.00} s of processor time: {large / usual:0.0} times");
            }

            Console.WriteLine($"Peak memory {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static DateTime Moment(int row) => new DateTime(1900, 1, 1).AddHours(row);

    private static string Depth(int row) => (20 + Math.Sin(row / 500.0)).ToString("0.00", CultureInfo.InvariantCulture);

    private static double Time(string study, int count)
    {
        GC.Collect();
        var start = Environment.CpuUsage.TotalTime;
        int read = StudyFile.Read<Aquifer>(study).Request.WaterDepth.Years.Count;
        return read == count
            ? (Environment.CpuUsage.TotalTime - start).TotalSeconds
            : throw new InvalidOperationException($"Read {read} of {count} rows.");
    }
}
