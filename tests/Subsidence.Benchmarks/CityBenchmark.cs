using System.Diagnostics;
using System.Text.Json.Nodes;
using Subsidence.Rig;
using Subsidence.Testing;

namespace Subsidence.Benchmarks;

/// <summary>Whole commands on all cores: made-up towns screened, and the solver alone on the column of one of their parcels.</summary>
internal sealed class CityBenchmark : IBenchmark
{
    private const int Samples = 200;

    public string Name => "city";

    public string Purpose => "[PARCELS] Screens a tenth of so many parcels (100,000), then all, beside the solver alone. Needs python3.";

    public void Run(string[] arguments)
    {
        int most = arguments is [var given] ? int.Parse(given, null) : 100_000;
        using var folder = new ScratchFolder();
        double? solver = null;
        foreach (int parcels in (int[])[most / 10, most])
        {
            string town = folder.PathOf($"{parcels}"), study = Path.Combine(town, "city.yaml");
            Time(new ProcessStartInfo("python3", [Path.Combine(Checkout.Root, "examples", "city", "generate.py"), $"{parcels}", town]));

            // One scenario, so that a parcel is 200 columns.
            File.WriteAllLines(
                study, File.ReadAllLines(study).Where(line => !line.StartsWith("- {name: pumping", StringComparison.Ordinal)));
            solver ??= SolverAlone(town, most / 10 * Samples * 2);
            var (seconds, peakBytes) = Time(Tool.Command(["screen", study, "--out", Path.Combine(town, "out")]));
            double columns = parcels * Samples / seconds;
            Console.WriteLine(
                $"{parcels,8:n0} parcels: {seconds,6:f1} s, {peakBytes >> 20,5} MB at most, {columns,8:n0} columns a second, "
                + $"{columns / solver:f2} of the solver's {solver:n0}");
        }
    }

    private static double SolverAlone(string town, int samples)
    {
        Time(Tool.Command(["screen", Path.Combine(town, "city.yaml"), "--export", "5-5", "--out", town]));
        var study = JsonNode.Parse($$"""
            {"report_years": [2021, 2025, 2077], "datum_year": 2027, "tolerance": 0.02, "uncertainty": {"samples": {{samples}},
             "variables": [{"input": "ground.layers[clay].vertical_permeability_m_per_day",
                            "lognormal": {"mean": 2e-4, "standard_deviation": 2e-4} }]} }
            """)!;
        study["ground"] = JsonNode.Parse(File.ReadAllText(Path.Combine(town, "parcel-5-5.forecast.json")))!["ground"]!.DeepClone();
        string path = Path.Combine(town, "column.json");
        File.WriteAllText(path, study.ToJsonString());
        return samples / Time(Tool.Command(["forecast", path, "--json"])).Seconds;
    }

    private static (double Seconds, long PeakBytes) Time(ProcessStartInfo command)
    {
        command.RedirectStandardOutput = true;
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(command)!;
        process.BeginOutputReadLine();
        long peak = 0;
        while (!process.WaitForExit(50))
        {
            process.Refresh();
            peak = Math.Max(peak, PeakOf(process));
        }

        return process.ExitCode == 0 ? (clock.Elapsed.TotalSeconds, peak) : throw new InvalidOperationException("The command failed.");
    }

    private static long PeakOf(Process process)
    {
        try
        {
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
