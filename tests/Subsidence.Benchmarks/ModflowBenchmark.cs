using System.Diagnostics;
using System.Globalization;
using Subsidence.Testing;

namespace Subsidence.Benchmarks;

/// <summary>
/// Both programs as whole commands, in turn, held to the same one core. It needs Linux, for taskset and the children's processor time.
/// </summary>
internal sealed class ModflowBenchmark : IBenchmark
{
    private const int Rounds = 3;
    private const double ModflowColumns = 1000;
    private const double OwnColumns = 1_000_000;

    public string Name => "modflow";

    public string Purpose =>
        "SUBSIDENCE_EXECUTABLE Columns a second of speed.yaml beside MODFLOW 6, whose path is in the variable MODFLOW6.";

    public void Run(string[] arguments)
    {
        if (Environment.GetEnvironmentVariable("MODFLOW6") is not { Length: > 0 } modflow || arguments is not [var subsidence])
        {
            Console.Error.WriteLine("Set MODFLOW6 to the path of mf6, and give the path of a built subsidence command.");
            return;
        }

        using var model = new ScratchFolder();
        foreach (string file in Directory.GetFiles(Path.Combine(Checkout.Shared, "reference", "modflow6-timing", "c3-1000-columns")))
        {
            model.Write(Path.GetFileName(file), File.ReadAllText(file));
        }

        string study = Path.Combine(Checkout.Shared, "acceptance", "speed.yaml");
        for (int round = 0; round < Rounds; round++)
        {
            var theirs = Time(model.Path, Path.GetFullPath(modflow));
            var ours = Time(model.Path, Path.GetFullPath(subsidence), "forecast", study, "--json");
            Console.WriteLine(
                $"MODFLOW 6 {ModflowColumns / theirs.Wall,6:n0}, Subsidence {OwnColumns / ours.Wall,8:n0} columns a second: "
                + $"{OwnColumns / ModflowColumns * theirs.Wall / ours.Wall:f0} times by the clock, "
                + $"{OwnColumns / ModflowColumns * theirs.Processor / ours.Processor:f0} by processor time");
        }
    }

    public static (double Wall, double Processor) Time(string folder, params string[] command)
    {
        double before = ChildSeconds();
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("taskset", ["-c", "0", .. command]) { WorkingDirectory = folder, RedirectStandardOutput = true })!;
        string printed = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, ChildSeconds() - before)
            : throw new InvalidOperationException($"{command[0]} failed: {printed}");
    }

    // The user and system time of finished children, in hundredths of a second, are the 14th and 15th fields after the program's name.
    private static double ChildSeconds() =>
        File.ReadAllText("/proc/self/stat")
            .Split(") ")[^1].Split(' ')[13..15].Sum(ticks => double.Parse(ticks, CultureInfo.InvariantCulture)) / 100;
}
