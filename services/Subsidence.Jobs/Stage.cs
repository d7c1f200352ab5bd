using Google.Protobuf;

namespace Subsidence.Jobs;

/// <summary>One round of a <see cref="StagedJob"/>.</summary>
/// <param name="name">What it does, in words for a progress bar.</param>
/// <param name="run">Computes a chunk from its index and the outputs of the stages that it needs.</param>
public sealed class Stage(string name, int chunkCount, Func<StageOutputs, int, CancellationToken, ByteString> run)
{
    public string Name => name;

    public int ChunkCount => chunkCount;

    /// <summary>The earlier stages whose outputs travel with each chunk. Nulls are left out.</summary>
    public IReadOnlyList<Stage?> Needs { get; init; } = [];

    /// <summary>Folds the chunks into one output. Without it they are all kept, so they must be few.</summary>
    public Func<IFold>? Fold { get; init; }

    internal ByteString Run(StageOutputs outputs, int index, CancellationToken cancellation) => run(outputs, index, cancellation);
}

/// <summary>Takes a stage's chunks in index order.</summary>
public interface IFold
{
    void Add(ByteString chunk);

    ByteString ToBytes();
}

/// <summary>What the finished stages of a job gave.</summary>
public sealed class StageOutputs
{
    private readonly Dictionary<Stage, List<ByteString>> _outputs = [];

    /// <summary>A stage's chunks in index order, or the one output of its fold.</summary>
    public IReadOnlyList<ByteString> this[Stage stage] => _outputs[stage];

    internal static StageOutputs Unpack(ByteString bytes, IEnumerable<Stage> stages)
    {
        var outputs = new StageOutputs();
        using var reader = Packing.Open(bytes);
        foreach (var stage in stages)
        {
            outputs.Set(
                stage, [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => ByteString.CopyFrom(reader.ReadBytes(reader.ReadInt32())))]);
        }

        return outputs;
    }

    internal void Set(Stage stage, List<ByteString> chunks) => _outputs[stage] = chunks;

    internal ByteString Pack(IEnumerable<Stage> stages) => Packing.Pack(writer =>
    {
        foreach (var chunks in stages.Select(stage => _outputs[stage]))
        {
            writer.Write(chunks.Count);
            foreach (var chunk in chunks)
            {
                writer.Write(chunk.Length);
                writer.Write(chunk.Span);
            }
        }
    });
}
