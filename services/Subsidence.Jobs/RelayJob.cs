using Google.Protobuf;

namespace Subsidence.Jobs;

/// <summary>What one leg leaves: a state for the next leg alone, and a record that is kept to the end.</summary>
public readonly record struct Handover(ByteString State, ByteString Record);

/// <summary>Runs one leg of one track, from the state that its last leg left; the first leg has an empty one.</summary>
public delegate Handover RunLeg(int leg, int track, ByteString state, CancellationToken cancellation);

/// <summary>A job whose rounds each take up where the last left off, along a few tracks side by side.</summary>
/// <param name="legs">What each round does, in words for a progress bar.</param>
/// <param name="finish">Makes the result from each track's records, in the order of the legs.</param>
public sealed class RelayJob(
    IReadOnlyList<string> legs, int tracks, double seconds, RunLeg run, Func<IReadOnlyList<ByteString[]>, IMessage> finish) : IJob
{
    public bool IsSmall => seconds <= 1;

    public double Seconds => seconds;

    public Round FirstRound => new(0, legs[0], tracks);

    public ByteString RunChunk(Round round, int index, CancellationToken cancellation)
    {
        var (state, record) = run(round.Number, index, round.Number == 0 ? ByteString.Empty : Split(round.Plan)[index], cancellation);
        return Join([state, record]);
    }

    public IMerge BeginMerge(Round round) => new Merge(this, round);

    private static ByteString Join(IEnumerable<ByteString> parts) => Packing.Pack(writer =>
    {
        foreach (var part in parts)
        {
            writer.Write(part.Length);
            writer.Write(part.Span);
        }
    });

    private static List<ByteString> Split(ByteString bytes)
    {
        List<ByteString> parts = [];
        using var reader = Packing.Open(bytes);
        while (reader.BaseStream.Position < bytes.Length)
        {
            parts.Add(ByteString.CopyFrom(reader.ReadBytes(reader.ReadInt32())));
        }

        return parts;
    }

    private Outcome After(Round round, List<List<ByteString>> handovers)
    {
        List<ByteString> records = [.. Split(round.Carry), .. handovers.Select(parts => parts[1])];
        int next = round.Number + 1;
        return next < legs.Count
            ? new Outcome.NextRound(
                new(next, legs[next], tracks) { Plan = Join(handovers.Select(parts => parts[0])), Carry = Join(records) })
            : new Outcome.Finished(
                finish([.. Enumerable.Range(0, tracks).Select(track => records.Where((_, at) => at % tracks == track).ToArray())]));
    }

    private sealed class Merge(RelayJob job, Round round) : IMerge
    {
        private readonly List<List<ByteString>> _handovers = [];

        public void Add(ByteString chunk) => _handovers.Add(Split(chunk));

        public Outcome Finish(CancellationToken cancellation) => job.After(round, _handovers);
    }
}
