using System.Globalization;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Subsidence.Dewatering;
using Subsidence.Files;
using Subsidence.Jobs;
using Subsidence.Testing;
using Subsidence.V1;

namespace Subsidence.Benchmarks;

/// <summary>Eight wells beside a river, in processor time. Errors are the greatest over the converged drawdowns and inflows.</summary>
internal sealed class SeepageBenchmark : IBenchmark
{
    private const int Rounds = 5;

    private static readonly string Case = Path.Combine(Checkout.Shared, "acceptance", "seepage-river");

    public string Name => "seepage";

    public string Purpose => "[SUBSIDENCE_EXECUTABLE] Flow in plan beside MODFLOW 6, whose path is in the variable MODFLOW6.";

    public void Run(string[] arguments)
    {
        if (Environment.GetEnvironmentVariable("MODFLOW6") is not { Length: > 0 } modflow)
        {
            Console.Error.WriteLine("Set MODFLOW6 to the path of mf6.");
            return;
        }

        using var folder = new ScratchFolder();
        foreach (string file in Directory.GetFiles(Path.Combine(Checkout.Shared, "reference", "modflow6-timing", "c4-200x200")))
        {
            folder.Write(Path.GetFileName(file), File.ReadAllText(file));
        }

        string Study(double? cellSize)
        {
            string name = FormattableString.Invariant($"study{cellSize}.yaml");
            string grid = cellSize is null ? "" : FormattableString.Invariant($"cell_size_m: {cellSize}");
            folder.Write(name, $"{File.ReadAllText(Path.Combine(Case, "input.yaml"))}\ntolerance: 0.01\n{grid}\n");
            return Path.Combine(folder.Path, name);
        }

        double theirs = Median(() => ModflowBenchmark.Time(folder.Path, Path.GetFullPath(modflow)).Processor);
        Console.WriteLine($"MODFLOW 6: {theirs:f2} s, error {ErrorOf(ModflowValues(folder.Path)):p2}");
        foreach (var (label, study) in new[] { ("Its grid", Study(5)), ("Our own grid", Study(null)) })
        {
            var (seconds, result) = Measure(study);
            var values = result.Points.SelectMany(point => point.DrawdownM).Concat(result.Rivers[0].InflowM3PerDay);
            Console.WriteLine(
                $"{label}, {result.CellCount:n0} cells: {seconds:f3} s, {theirs / seconds:f1} times as fast, error {ErrorOf(values):p2}");
            if (arguments is [var subsidence])
            {
                double whole =
                    Median(() => ModflowBenchmark.Time(folder.Path, Path.GetFullPath(subsidence), "seepage", study, "--json").Processor);
                Console.WriteLine($"  as a whole command, from a cold start: {whole:f2} s, {theirs / whole:f1} times as fast");
            }
        }

        var sizes = new[] { 15.81, 5, 1.581 }.Select(size => Measure(Study(size))).ToList();
        foreach (var (small, large) in sizes.Zip(sizes.Skip(1)))
        {
            Console.WriteLine(
                $"{small.Result.CellCount:n0} to {large.Result.CellCount:n0} cells: {large.Seconds / small.Seconds:f1} times as long");
        }
    }

    private static double Median(Func<double> measure) => Enumerable.Range(0, Rounds).Select(_ => measure()).Order().ElementAt(Rounds / 2);

    // From the file to the JSON, in a process that is already running, as a server is. Quick runs are repeated for the clock's sake.
    private static (double Seconds, SeepageResult Result) Measure(string study)
    {
        SeepageResult result = new();
        double Once()
        {
            TimeSpan start = Environment.CpuUsage.TotalTime;
            int runs = 0;
            for (; Environment.CpuUsage.TotalTime - start < TimeSpan.FromSeconds(0.5); runs++)
            {
                result = SeepageJob.Create(StudyFile.Read<SeepageRequest>(study).Request).RunInPlace<SeepageResult>();
                JsonFormatter.Default.Format(result);
            }

            return (Environment.CpuUsage.TotalTime - start).TotalSeconds / runs;
        }

        Once();
        return (Median(Once), result);
    }

    private static IEnumerable<double> ModflowValues(string folder)
    {
        List<double[]> Reported(string file) =>
        [
            .. File.ReadLines(Path.Combine(folder, file)).Skip(1)
                .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
                .Where(row => Math.Round(row[0], 4) is 3 or 10 or 30 or 60 or 100),
        ];
        return Enumerable.Range(1, 5).SelectMany(point => Reported("h.csv").Select(row => 30 - row[point]))
            .Concat(Reported("r.csv").Select(row => row[1]));
    }

    private static double ErrorOf(IEnumerable<double> values) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(Case, "expect.json")))!["values"]!
        .AsArray().Zip(values, (expected, value) => Math.Abs((value / (double)expected!["value"]!) - 1)).Max();
}
