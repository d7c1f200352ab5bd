using System.Collections.Concurrent;
using Google.Protobuf;
using Subsidence.Jobs;

namespace Subsidence.Cluster.Tests;

/// <summary>
/// Rounds of a sum whose last bits depend on the order of its terms, each round seeded by the one before.
/// It travels as a strain request, whose title finds it again.
/// </summary>
internal sealed class ToyJob : IJob
{
    private static readonly ConcurrentDictionary<string, ToyJob> ByTitle = new();

    private readonly string _title;
    private int _made;

    public ToyJob(string title = "") => ByTitle[_title = title + Guid.NewGuid()] = this;

    public static JobCatalog Catalog { get; } = new JobCatalog().Add<StrainRequest>(Make);

    public int Rounds { get; init; } = 1;

    public int Chunks { get; init; } = 20;

    public int PlanPadding { get; init; }

    public int ChunkPadding { get; init; }

    public bool IsSmall { get; init; }

    public Action<Round, int, CancellationToken> OnChunk { get; set; } = (_, _, _) => { };

    public Action OnFinish { get; init; } = () => { };

    public ConcurrentQueue<(int Round, int Index)> Computed { get; } = new();

    public int TimesMade => _made;

    public Calculation Calculation => new() { Strain = new StrainRequest { Title = _title } };

    public Round FirstRound => new(0, "Round 0", Chunks) { Plan = Bytes(1, PlanPadding), Carry = Bytes(0) };

    /// <summary>A chunk that ends only when it is stopped.</summary>
    public static Action<Round, int, CancellationToken> Hang => (_, _, stop) => Task.Delay(Timeout.Infinite, stop).Wait(stop);

    public StrainResult ResultInPlace() => new ToyJob { Rounds = Rounds, Chunks = Chunks }.RunInPlace<StrainResult>();

    public ByteString RunChunk(Round round, int index, CancellationToken cancellation)
    {
        OnChunk(round, index, cancellation);
        Computed.Enqueue((round.Number, index));
        return Bytes(Math.Sin(Number(round.Plan) + index) * Math.Pow(10, index % 9), ChunkPadding);
    }

    public IMerge BeginMerge(Round round) => new Sum(this, round);

    private static ToyJob Make(StrainRequest request)
    {
        var job = ByTitle.GetValueOrDefault(request.Title) ?? throw new InvalidInputException("title", "names no job.");
        Interlocked.Increment(ref job._made);
        return job;
    }

    private static ByteString Bytes(double value, int padding = 0) =>
        ByteString.CopyFrom([.. BitConverter.GetBytes(value), .. new byte[padding]]);

    private static double Number(ByteString bytes) => BitConverter.ToDouble(bytes.Span);

    private sealed class Sum(ToyJob job, Round round) : IMerge
    {
        private double _sum = Number(round.Carry);

        public void Add(ByteString chunk) => _sum = (0.999 * _sum) + Number(chunk);

        public Outcome Finish(CancellationToken cancellation)
        {
            job.OnFinish();
            int next = round.Number + 1;
            return next == job.Rounds
                ? new Outcome.Finished(new StrainResult { Steps = { new Step { Value = _sum } } })
                : new Outcome.NextRound(new Round(next, $"Round {next}", job.Chunks) { Plan = Bytes(_sum / 7), Carry = Bytes(_sum) });
        }
    }
}
