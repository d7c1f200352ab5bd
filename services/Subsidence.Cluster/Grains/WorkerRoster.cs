using Orleans.Runtime.Placement;

namespace Subsidence.Cluster.Grains;

/// <summary>The workers of the live silos that run this version, and how many chunks this silo has sent to each.</summary>
internal sealed class WorkerRoster(IClusterMembershipService membership, IGrainFactory grains, ClusterSettings settings)
{
    private readonly Lock _gate = new();
    private readonly Dictionary<SiloAddress, Member> _members = [];
    private MembershipVersion _known = MembershipVersion.MinValue;

    /// <summary>How many chunks the cluster can compute at a time. At least 1.</summary>
    public int Capacity
    {
        get
        {
            lock (_gate)
            {
                return Math.Max(1, Available().Sum(member => member.Workers));
            }
        }
    }

    /// <summary>Sends a chunk to the silo that is least busy for its size, waiting until there is one. Throws if it does not answer.</summary>
    public async Task<ChunkReply> ComputeAsync(ChunkOrder order, CancellationToken cancellation)
    {
        while (true)
        {
            Member? chosen;
            lock (_gate)
            {
                chosen = Available().MinBy(member => (member.InFlight + 1.0) / member.Workers);
                chosen?.InFlight += 1;
            }

            if (chosen is not null)
            {
                return await SendAsync(chosen, order, cancellation);
            }

            // The first offers are still on their way, or the last silo is stopping.
            await Task.Delay(TimeSpan.FromMilliseconds(25), cancellation);
        }
    }

    private async Task<ChunkReply> SendAsync(Member member, ChunkOrder order, CancellationToken cancellation)
    {
        try
        {
            return await WorkerOn(member.Silo).ComputeAsync(order, cancellation);
        }
        finally
        {
            lock (_gate)
            {
                member.InFlight--;
            }
        }
    }

    // A silo is asked for its offer in the background, so one that does not answer holds up no other.
    private IEnumerable<Member> Available()
    {
        var snapshot = membership.CurrentSnapshot;
        if (snapshot.Version != _known)
        {
            _known = snapshot.Version;
            var active = snapshot.Members.Values.Where(silo => silo.Status == SiloStatus.Active).Select(silo => silo.SiloAddress).ToList();
            _members.Keys.Except(active).ToList().ForEach(silo => _members.Remove(silo));
            active.Except(_members.Keys).ToList().ForEach(silo => _members.Add(silo, new Member(silo) { Offer = AskAsync(silo) }));
        }

        foreach (var member in _members.Values.Where(member => member.Offer.IsFaulted || member.Offer.IsCanceled))
        {
            member.Offer = AskAsync(member.Silo, settings.RetryDelay);
        }

        return _members.Values.Where(member => member.Offer.IsCompletedSuccessfully && member.Offer.Result.Version == settings.Version);
    }

    private async Task<WorkerOffer> AskAsync(SiloAddress silo, TimeSpan after = default)
    {
        await Task.Delay(after);
        return await WorkerOn(silo).DescribeAsync();
    }

    // The hint lasts until the calling async method returns.
    private IWorkerGrain WorkerOn(SiloAddress silo)
    {
        RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);
        return grains.GetGrain<IWorkerGrain>(silo.ToParsableString());
    }

    private sealed class Member(SiloAddress silo)
    {
        public SiloAddress Silo => silo;

        public required Task<WorkerOffer> Offer { get; set; }

        public int Workers => Offer.Result.Workers;

        public int InFlight { get; set; }
    }
}
