using Subsidence.Files;
using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Rafts;
using Subsidence.Jobs;
using Subsidence.Reliability;
using Subsidence.Testing;
using Subsidence.V1;

namespace Subsidence.Benchmarks;

internal sealed class FootingBenchmark : IBenchmark
{
    public string Name => "footing";

    public string Purpose =>
        "Processor time of a chart of 1,000 footings, of bearing capacity as a reliability model, of sizing and of a raft.";

    public void Run(string[] arguments)
    {
        var chart = Read<FootingRequest>("chart");
        chart.Chart = new()
        {
            WidthsM = { Enumerable.Range(0, 100).Select(index => 1 + (0.1 * index)) },
            LengthRatios = { Enumerable.Range(1, 10).Select(ratio => (double)ratio) },
        };
        Report("A chart of 1,000 footings", () => FootingJob.Create(chart).RunInPlace<FootingResult>());

        var jobs = new JobCatalog().Add<FootingRequest>(FootingJob.Create);
        double Rate(int samples, params Subsidence.Reliability.Models.FastModel[] offers)
        {
            var study = Read<ReliabilityRequest>("reliability");
            (study.Uncertainty.Method, study.Uncertainty.Samples, study.SensitivitySamples) = (ReliabilityMethod.MonteCarlo, samples, 0);
            return samples / Seconds(() => ReliabilityJob.Create(study, jobs, offers).RunInPlace<ReliabilityResult>()).Order().ElementAt(1);
        }

        double fast = Rate(2_000_000, FootingModel.Offer), whole = Rate(5000);
        Console.WriteLine($"Bearing as a model: {fast:n0} samples a second, {fast / whole:f0} × the whole calculation for each sample");

        var pads = Read<FootingRequest>("pads");
        Report("Sizing 12 pads under earthquake", () => FootingJob.Create(pads).RunInPlace<FootingResult>());
        pads.Sizing.Arrangement = FootingArrangement.StripsAlongX;
        Report("The same on 3 strips", () => FootingJob.Create(pads).RunInPlace<FootingResult>());
        Report("The same on a raft over a fissure", () => RaftJob.Create(Read<RaftRequest>("raft")).RunInPlace<RaftResult>());
    }

    private static T Read<T>(string name)
        where T : Google.Protobuf.IMessage, new() =>
            StudyFile.Read<T>(Path.Combine(Checkout.Root, "examples", "footings", $"{name}.yaml")).Request;

    private static void Report(string name, Action work)
    {
        var seconds = Seconds(work);
        Console.WriteLine($"{name}: {seconds[0]:f2} s at first, then {seconds[^1]:f2} s");
    }

    private static List<double> Seconds(Action work) =>
    [
        .. Enumerable.Range(0, 3).Select(_ =>
        {
            var start = Environment.CpuUsage.TotalTime;
            work();
            return (Environment.CpuUsage.TotalTime - start).TotalSeconds;
        }),
    ];
}
