using Google.Protobuf;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Models;
using Subsidence.Reliability.Summaries;

namespace Subsidence.Reliability.Sampling;

/// <summary>Runs the samples or corners of a request through a model, a chunk at a time.</summary>
/// <param name="chunkSize">Must follow from the request alone: the last bits of a mean depend on it.</param>
public sealed class Sampler(UncertainInputs inputs, int chunkSize)
{
    private const int BatchSize = 256;

    public int ChunkCount => (int)(((long)inputs.Count + chunkSize - 1) / chunkSize);

    /// <summary>Draws the given samples into a batch, failing those that lie outside their fields' limits.</summary>
    public static void Fill(Batch batch, UncertainInputs inputs, ReadOnlySpan<int> samples)
    {
        batch.Reset(samples.Length);
        samples.CopyTo(batch.Samples);
        inputs.Draw(batch);
        inputs.HoldToLimits(batch);
    }

    /// <returns>A <see cref="Tally"/>, as bytes.</returns>
    public ByteString RunChunk(IBatchModel model, int chunk, CancellationToken cancellation)
    {
        var tally = new Tally(model.OutputCount);
        var batch = new Batch(inputs.Variables.Count, model.OutputCount, BatchSize);
        Span<int> samples = stackalloc int[BatchSize];
        int end = (int)Math.Min(inputs.Count, (chunk + 1L) * chunkSize);
        for (int first = chunk * chunkSize; first < end; first += BatchSize)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(BatchSize, end - first);
            for (int row = 0; row < count; row++)
            {
                samples[row] = first + row;
            }

            Fill(batch, inputs, samples[..count]);
            model.Evaluate(batch, cancellation);
            tally.Add(batch);
        }

        return tally.ToBytes();
    }
}
