namespace Subsidence.Reliability.Models;

/// <summary>Some samples on their way through a model: a column for each input and each output.</summary>
public sealed class Batch(int inputCount, int outputCount, int capacity)
{
    private readonly double[] _inputs = new double[inputCount * capacity];
    private readonly double[] _outputs = new double[outputCount * capacity];
    private readonly string?[] _failures = new string?[capacity];
    private readonly int[] _samples = new int[capacity];

    public int Count { get; private set; }

    /// <summary>Each row's number among all the samples of the run, for a model that pairs samples with an ensemble of its own.</summary>
    public Span<int> Samples => _samples.AsSpan(0, Count);

    public Span<double> Input(int variable) => _inputs.AsSpan(variable * capacity, Count);

    public Span<double> Output(int output) => _outputs.AsSpan(output * capacity, Count);

    /// <summary>Why the sample has no outputs, or null.</summary>
    public string? FailureOf(int sample) => _failures[sample];

    /// <param name="cause">A clause without numbers of the sample's own, so that like failures are counted together. The first stands.</param>
    public void Fail(int sample, string cause) => _failures[sample] ??= cause;

    public void Reset(int count)
    {
        Count = count;
        Array.Clear(_failures);
    }
}
