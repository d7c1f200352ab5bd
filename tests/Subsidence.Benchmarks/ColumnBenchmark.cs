using System.Diagnostics;
using Subsidence.Files;
using Subsidence.Forecasting;
using Subsidence.Forecasting.Column;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Forecasting.Theory;
using Subsidence.Jobs;
using Subsidence.Reliability.Models;
using Subsidence.Reliability.Sampling;
using Subsidence.Testing;
using Subsidence.V1;

namespace Subsidence.Benchmarks;

internal sealed class ColumnBenchmark : IBenchmark
{
    private const int CheckedSamples = 200;

    public string Name => "column";

    public string Purpose =>
        "[FORECAST FILE] Samples a second on one thread, memory at ten times the samples, and error against a converged run.";

    public void Run(string[] arguments)
    {
        var request = StudyFile.Read<ForecastRequest>(
            arguments is [var path] ? path : Path.Combine(Checkout.Shared, "acceptance", "speed.yaml")).Request;
        int samples = request.Uncertainty.Samples;
        foreach (int count in (int[])[samples / 10, samples])
        {
            request.Uncertainty.Samples = count;
            using var process = Process.GetCurrentProcess();
            var start = process.TotalProcessorTime;
            ForecastJob.Create(request).RunInPlace<ForecastResult>();
            process.Refresh();
            double seconds = (process.TotalProcessorTime - start).TotalSeconds;
            Console.WriteLine(
                $"{count,9} samples: {count / seconds:n0} a processor second, peak memory {process.PeakWorkingSet64 >> 20} MB");
        }

        ReportError(new ForecastStudy(request));
    }

    private static void ReportError(ForecastStudy study)
    {
        var problem = study.ProblemAt(study.ReportYears);
        var used = new SampledForecast(study, study.Inputs!).FindResolution(default);
        Batch Evaluate(Resolution resolution)
        {
            var batch = new Batch(study.Inputs!.Variables.Count, problem.Stops.Length, CheckedSamples);
            Sampler.Fill(batch, study.Inputs, [.. Enumerable.Range(1, CheckedSamples)]);
            new ColumnModel(problem, resolution).Evaluate(batch, default);
            return batch;
        }

        Batch found = Evaluate(used), converged = Evaluate(new Resolution(used.Cells, used.StepDensity, CellSplit: 32, StepSplit: 32));
        double[] errors =
        [
            .. Enumerable.Range(0, CheckedSamples)
                .Select(sample => study.ReportYears.Select(problem.StopAt).Where(stop => stop != problem.DatumStop)
                    .Max(stop => Math.Abs((found.Output(stop)[sample] / converged.Output(stop)[sample]) - 1)))
                .Order(),
        ];
        Console.WriteLine($"{System.Numerics.Vector<double>.Count} lanes, cells {string.Join(' ', used.Cells)}, "
            + $"{problem.GridFor(used).Steps.Length} steps");
        Console.WriteLine(
            $"Worst error over the report years in {CheckedSamples} samples: median {errors[CheckedSamples / 2]:p2}, "
            + $"greatest {errors[^1]:p2}; "
            + $"{errors.Count(error => error <= study.Tolerance)} within the tolerance");
    }
}
