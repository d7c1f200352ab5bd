using Google.Protobuf;

namespace Subsidence.Jobs;

/// <summary>What merging a round leads to.</summary>
public abstract record Outcome
{
    private Outcome()
    {
    }

    public sealed record NextRound(Round Round) : Outcome;

    public sealed record Finished(IMessage Result) : Outcome;
}
