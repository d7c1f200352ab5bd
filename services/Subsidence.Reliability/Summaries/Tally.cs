using Google.Protobuf;
using Subsidence.Jobs;
using Subsidence.Reliability.Models;

namespace Subsidence.Reliability.Summaries;

/// <summary>Every sample accounted for: in the summary of each output, or among the failures.</summary>
public sealed class Tally(int outputCount)
{
    private readonly SortedDictionary<string, int> _failures = new(StringComparer.Ordinal);
    private readonly Summary[] _outputs = [.. Enumerable.Range(0, outputCount).Select(_ => new Summary())];

    public IReadOnlyList<Summary> Outputs => _outputs;

    /// <summary>How many samples failed for each cause.</summary>
    public IReadOnlyDictionary<string, int> Failures => _failures;

    public int Failed => _failures.Values.Sum();

    public void Add(Batch batch)
    {
        batch.FailUnusable();
        for (int sample = 0; batch.HasFailures && sample < batch.Count; sample++)
        {
            if (batch.FailureOf(sample) is { } cause)
            {
                CountFailures(cause, 1);
            }
        }

        double[] sound = batch.HasFailures ? new double[batch.Count] : [];
        for (int output = 0; output < _outputs.Length; output++)
        {
            var values = batch.Output(output);
            int count = 0;
            for (int sample = 0; sample < sound.Length; sample++)
            {
                sound[count] = values[sample];
                count += batch.FailureOf(sample) is null ? 1 : 0;
            }

            _outputs[output].Add(batch.HasFailures ? sound.AsSpan(0, count) : values);
        }
    }

    public ByteString ToBytes() => Packing.Pack(writer =>
    {
        writer.Write(_failures.Count);
        foreach (var (cause, count) in _failures)
        {
            writer.Write(cause);
            writer.Write(count);
        }

        Array.ForEach(_outputs, output => output.Write(writer));
    });

    /// <summary>Adds a tally from <see cref="ToBytes"/>.</summary>
    public void Merge(ByteString bytes)
    {
        using var reader = Packing.Open(bytes);
        for (int causes = reader.ReadInt32(); causes > 0; causes--)
        {
            CountFailures(reader.ReadString(), reader.ReadInt32());
        }

        Array.ForEach(_outputs, output => output.Merge(reader));
    }

    private void CountFailures(string cause, int count) => _failures[cause] = _failures.GetValueOrDefault(cause) + count;
}
