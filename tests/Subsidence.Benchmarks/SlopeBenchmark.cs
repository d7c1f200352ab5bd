using System.Diagnostics;
using Subsidence.Files;
using Subsidence.Foundations.Slopes;
using Subsidence.Reliability.Models;
using Subsidence.Testing;
using Subsidence.V1;

namespace Subsidence.Benchmarks;

internal sealed class SlopeBenchmark : IBenchmark
{
    private const int Circles = 100_000, Samples = 2000, Checked = 50;

    public string Name => "slope";

    public string Purpose =>
        "[SLOPE FILE] Processor time for 100,000 circles of 50 slices, and a reliability sample against a full search.";

    public void Run(string[] arguments)
    {
        var request = StudyFile.Read<SlopeRequest>(
            arguments is [var path] ? path : Path.Combine(Checkout.Root, "examples", "coast", "slope.yaml")).Request;
        foreach (var method in (SlopeMethod[])[SlopeMethod.Fellenius, SlopeMethod.Bishop])
        {
            var wide = request.Clone();
            (wide.Method, wide.Slices, wide.Search) = (method, 50, wide.Search ?? new());
            wide.Search.Trials = 2 * Circles;
            SlopeResult result = SlopeJob.Calculate(wide);
            double seconds = Seconds(() => result = SlopeJob.Calculate(wide));
            Console.WriteLine(
                $"{method}: {result.Trials:n0} circles had a safety factor, the least {result.SafetyFactor:f4}; "
                + $"{seconds * Circles / result.Trials:f2} s for each {Circles:n0}, rejected circles' time included");
        }

        CompareSamples(request);
    }

    // The first layer that has one gets an undrained strength from half to one and a half times its own.
    private static void CompareSamples(SlopeRequest request)
    {
        int layer = request.Ground.Layers.ToList().FindIndex(each => each.Strength is { HasUndrainedStrengthKpa: true });
        if (layer < 0)
        {
            return;
        }

        var strength = request.Ground.Layers[layer].Strength;
        Batch Spread(int count)
        {
            var batch = new Batch(1, 1, count);
            batch.Reset(count);
            for (int sample = 0; sample < count; sample++)
            {
                batch.Input(0)[sample] = strength.UndrainedStrengthKpa * (0.5 + (sample / (count - 1.0)));
            }

            return batch;
        }

        var source = SlopeModel.Offer(
            request, "safety_factor", [new() { Input = $"ground.layers[{layer}].strength.undrained_strength_kpa" }])!;
        var (model, samples) = (source.Create(source.Plan(Spread(3), default)), Spread(Samples));
        model.Evaluate(samples, default);
        double fast = Seconds(() => model.Evaluate(samples, default)) / Samples, worst = 0;
        double whole = Seconds(() =>
        {
            for (int sample = 0; sample < Samples; sample += Samples / Checked)
            {
                strength.UndrainedStrengthKpa = samples.Input(0)[sample];
                worst = Math.Max(worst, Math.Abs((samples.Output(0)[sample] / SlopeJob.Calculate(request).SafetyFactor) - 1));
            }
        }) / Checked;
        Console.WriteLine(
            $"A sample takes {1000 * fast:f2} ms, and a default search {1000 * whole:f1} ms: {whole / fast:f0} times as long.");
        Console.WriteLine($"In {Checked} samples the two differ by at most {worst:p3}.");
    }

    private static double Seconds(Action work)
    {
        using var process = Process.GetCurrentProcess();
        var start = process.TotalProcessorTime;
        work();
        process.Refresh();
        return (process.TotalProcessorTime - start).TotalSeconds;
    }
}
