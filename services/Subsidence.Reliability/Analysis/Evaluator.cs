using Google.Protobuf;
using Subsidence.Reliability.Models;

namespace Subsidence.Reliability.Analysis;

/// <summary>Runs of the model, with those that failed by cause.</summary>
internal sealed class Effort
{
    public long Runs { get; set; }

    public Dictionary<string, int> Failures { get; init; } = [];

    public void Add(Effort other)
    {
        Runs += other.Runs;
        foreach (var (cause, count) in other.Failures)
        {
            Failures[cause] = Failures.GetValueOrDefault(cause) + count;
        }
    }
}

/// <summary>The model within one chunk. Every run passes through here and is counted. A run that fails gives NaN.</summary>
internal sealed class Evaluator(Study study, ByteString plan, CancellationToken cancellation)
{
    public const int Capacity = 256;

    private IBatchModel? _model;

    public Study Study => study;

    public CancellationToken Cancellation => cancellation;

    public Batch Batch { get; } = new(study.Dimension, 1, Capacity);

    public Effort Effort { get; } = new();

    /// <summary>Runs the values that stand in <see cref="Batch"/>, and gives their outputs.</summary>
    public Span<double> Run()
    {
        cancellation.ThrowIfCancellationRequested();
        study.Inputs.HoldToLimits(Batch);
        (_model ??= study.Model.Create(plan)).Evaluate(Batch, cancellation);
        Batch.FailUnusable();
        Effort.Runs += Batch.Count;
        var outputs = Batch.Output(0);
        for (int row = 0; Batch.HasFailures && row < outputs.Length; row++)
        {
            if (Batch.FailureOf(row) is { } cause)
            {
                Effort.Failures[cause] = Effort.Failures.GetValueOrDefault(cause) + 1;
                outputs[row] = double.NaN;
            }
        }

        return outputs;
    }

    /// <summary>The outputs at points given by the inputs' own values.</summary>
    public double[] Outputs(IReadOnlyList<double[]> values) => RunAll(values, areScores: false);

    /// <summary>The margins, negative for failure, at points given by independent standard normal scores.</summary>
    public double[] Margins(IReadOnlyList<double[]> scores) => Array.ConvertAll(RunAll(scores, areScores: true), study.Margin);

    private double[] RunAll(IReadOnlyList<double[]> points, bool areScores)
    {
        double[] outputs = new double[points.Count];
        for (int first = 0; first < points.Count; first += Capacity)
        {
            Batch.Reset(Math.Min(Capacity, points.Count - first));
            for (int variable = 0; variable < study.Dimension; variable++)
            {
                var column = Batch.Input(variable);
                for (int row = 0; row < column.Length; row++)
                {
                    column[row] = points[first + row][variable];
                }
            }

            if (areScores)
            {
                study.Inputs.FromNormal(Batch);
            }

            Run().CopyTo(outputs.AsSpan(first));
        }

        return outputs;
    }
}
