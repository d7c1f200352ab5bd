using Subsidence.Reliability.Numerics;

namespace Subsidence.Reliability.Models;

/// <summary>Some samples on their way through a model: a column for each input and each output.</summary>
public sealed class Batch(int inputCount, int outputCount, int capacity)
{
    // Sums of squares of greater outputs would overflow.
    private const double GreatestOutput = 1e100;

    private readonly ArraySegment<double> _inputs = Lanes.Aligned(inputCount * capacity);
    private readonly ArraySegment<double> _outputs = Lanes.Aligned(outputCount * capacity);
    private readonly string?[] _failures = new string?[capacity];
    private readonly int[] _samples = new int[capacity];

    public int Count { get; private set; }

    /// <summary>Whether any sample has failed.</summary>
    public bool HasFailures { get; private set; }

    /// <summary>Each row's number among all the samples of the run, for a model that pairs samples with an ensemble of its own.</summary>
    public Span<int> Samples => _samples.AsSpan(0, Count);

    public Span<double> Input(int variable) => _inputs.AsSpan(variable * capacity, Count);

    public Span<double> Output(int output) => _outputs.AsSpan(output * capacity, Count);

    /// <summary>Why the sample has no outputs, or null.</summary>
    public string? FailureOf(int sample) => _failures[sample];

    /// <param name="cause">
    /// A clause without numbers of the sample's own, so that like failures are counted together. The first stands.
    /// </param>
    public void Fail(int sample, string cause)
    {
        _failures[sample] ??= cause;
        HasFailures = true;
    }

    public void Reset(int count)
    {
        Array.Clear(_failures, 0, HasFailures ? capacity : 0);
        (Count, HasFailures) = (count, false);
    }

    /// <summary>Fails each sample that has an output which cannot be computed with.</summary>
    internal void FailUnusable()
    {
        for (int output = 0; output < outputCount; output++)
        {
            var values = Output(output);
            if (Lanes.CountWithin(values, -GreatestOutput, GreatestOutput) == Count)
            {
                continue;
            }

            for (int sample = 0; sample < Count; sample++)
            {
                if (!(Math.Abs(values[sample]) <= GreatestOutput))
                {
                    Fail(sample, double.IsFinite(values[sample]) ? "the result was beyond ±1e100" : "the result was not a finite number");
                }
            }
        }
    }
}
