using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace Subsidence.Jobs.Tests;

public class JobTests
{
    [Fact]
    public void RunInPlace_OfTwoRounds_MergesInOrderAndPassesThePlanOn() =>
        Assert.Equal("012|0120121", new Spelling().RunInPlace<StringValue>().Value);

    [Fact]
    public void Then_RunsOnceOnTheLastRoundsResult() =>
        Assert.Equal(
            11, new Spelling().Then<StringValue>((text, _) => new Int32Value { Value = text.Value.Length }).RunInPlace<Int32Value>().Value);

    [Fact]
    public void RunInPlace_WhenCancelled_Stops() =>
        Assert.Throws<OperationCanceledException>(() => new Spelling().RunInPlace<StringValue>(new CancellationToken(canceled: true)));

    [Fact]
    public void Catalog_ForARequestOfAnotherType_SaysSo()
    {
        var catalog = new JobCatalog().Add<StringValue>(request => Job.Of(_ => request));

        Assert.Equal("a", catalog.Create(new StringValue { Value = "a" }).RunInPlace<StringValue>().Value);
        Assert.Throws<NotSupportedException>(() => catalog.Create(new Int32Value()));
    }

    /// <summary>Each chunk is the plan and its own index, and the first round's chunks are the second's plan.</summary>
    private sealed class Spelling : IJob
    {
        public bool IsSmall => false;

        public Round FirstRound => new(0, "First", 3);

        public ByteString RunChunk(Round round, int index, CancellationToken cancellation) =>
            ByteString.CopyFromUtf8(round.Plan.ToStringUtf8() + (round.Number == 1 && index == 0 ? "" : $"{index}"));

        public IMerge BeginMerge(Round round) => new Joining(round);
    }

    private sealed class Joining(Round round) : IMerge
    {
        private string _text = "";

        public void Add(ByteString chunk) => _text += chunk.ToStringUtf8();

        public Outcome Finish(CancellationToken cancellation) => round.Number == 0
            ? new Outcome.NextRound(
                new Round(1, "Second", 2) { Plan = ByteString.CopyFromUtf8(_text), Carry = ByteString.CopyFromUtf8(_text + "|") })
            : new Outcome.Finished(new StringValue { Value = round.Carry.ToStringUtf8() + _text });
    }
}
