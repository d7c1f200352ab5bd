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
        for (int output = 0; output < _outputs.Length; output++)
        {
            var values = batch.Output(output);
            for (int sample = 0; sample < values.Length; sample++)
            {
                if (!double.IsFinite(values[sample]))
                {
                    batch.Fail(sample, "the result was not a finite number");
                }
            }
        }

        for (int sample = 0; sample < batch.Count; sample++)
        {
            if (batch.FailureOf(sample) is { } cause)
            {
                CountFailures(cause, 1);
                continue;
            }

            for (int output = 0; output < _outputs.Length; output++)
            {
                _outputs[output].Add(batch.Output(output)[sample]);
            }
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
