using System.Diagnostics;
using System.Globalization;
using Subsidence.Testing;
using Subsidence.V1;

namespace Subsidence.Benchmarks;

internal sealed class MonteCarloBenchmark : IBenchmark
{
    private const int Samples = 40_000_000;
    private const int Rounds = 5;

    public string Name => "monte-carlo";

    public string Purpose =>
        "[PYTHON] Samples a processor second on RP8 and RP14, in turn with OpenTURNS and numpy; memory of 2^24 corners.";

    public void Run(string[] arguments)
    {
        ReportCorners();
        foreach (string name in (string[])["rp8", "rp14"])
        {
            var (request, reference) = ReliabilityCases.Read(name);
            (request.Uncertainty.Method, request.Uncertainty.Samples) = (ReliabilityMethod.MonteCarlo, Samples);
            double found = ReliabilityCases.Run(request).FailureProbability;
            List<double[]> rounds = [];
            for (int round = 0; round < Rounds; round++)
            {
                rounds.Add(
                    [Samples / Seconds(request), .. Peers(arguments is [var python] ? python : "/usr/bin/python3", name, request.Formula)]);
            }

            double Median(Func<double[], double> figure) => rounds.Select(figure).Order().ElementAt(Rounds / 2);
            string Peer(int peer) => $"{Median(rates => rates[peer]) / 1e6:f1} ({Median(rates => rates[0] / rates[peer]):f1} ×)";
            Console.WriteLine(
                $"{name}: million samples a second: Subsidence {Median(rates => rates[0]) / 1e6:f1}, OpenTURNS {Peer(1)}, numpy {Peer(2)}; "
                + $"probability {found:g4}, reference {reference:g4}");
        }
    }

    private static double Seconds(ReliabilityRequest request)
    {
        var start = Environment.CpuUsage.TotalTime;
        ReliabilityCases.Run(request);
        return (Environment.CpuUsage.TotalTime - start).TotalSeconds;
    }

    private static IEnumerable<double> Peers(string python, string name, string formula)
    {
        string script = Path.Combine(Checkout.Root, "tests", "Subsidence.Benchmarks", "reliability_peers.py");
        using var process = Process.Start(new ProcessStartInfo(python, [script, name, formula]) { RedirectStandardOutput = true })!;
        string[] rates = process.StandardOutput.ReadToEnd().Split(' ');
        process.WaitForExit();
        return process.ExitCode == 0
            ? rates.Select(rate => double.Parse(rate, CultureInfo.InvariantCulture))
            : throw new InvalidOperationException($"{python} needs the packages openturns and numpy.");
    }

    private static void ReportCorners()
    {
        foreach (int count in (int[])[21, 24])
        {
            var names = Enumerable.Range(1, count).Select(number => $"x{number}").ToList();
            var variables = names.Select(
                (name, index) => new Variable { Input = name, Range = new Interval { Min = 1, Max = 2 + Math.Sqrt(index) } });
            double seconds = Seconds(new ReliabilityRequest
            {
                Formula = string.Join(" + ", names),
                SensitivitySamples = 0,
                Uncertainty = new Uncertainty { Method = ReliabilityMethod.ExpertSets, Variables = { variables } },
            });
            using var process = Process.GetCurrentProcess();
            Console.WriteLine($"2^{count} corners: {seconds:f2} processor seconds, peak memory {process.PeakWorkingSet64 >> 20} MB");
        }
    }
}
