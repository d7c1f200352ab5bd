using Microsoft.Extensions.Logging;
using Orleans.Runtime.Placement;

namespace Subsidence.Cluster.Grains;

/// <summary>The workers of the live silos that run this version, and how many chunks this silo has sent to each.</summary>
internal sealed class WorkerRoster(
    IClusterMembershipService membership, IGrainFactory grains, Drain drain, ClusterSettings settings, ILogger<WorkerRoster> logger)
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

    /// <summary>Sends a chunk to the silo that is least busy for its size, waiting until there is one.</summary>
    /// <returns><see cref="ChunkOutcome.Draining"/> only when this silo itself is stopping.</returns>
    public async Task<ChunkReply> ComputeAsync(ChunkOrder order, CancellationToken cancellation)
    {
        while (!drain.Begun.IsCancellationRequested)
        {
            Member? chosen;
            lock (_gate)
            {
                chosen = Available().MinBy(member => (member.InFlight + 1.0) / member.Workers);
                chosen?.InFlight += 1;
            }

            if (chosen is null)
            {
                // The first offers are still on their way.
                await Task.Delay(TimeSpan.FromMilliseconds(25), cancellation);
                continue;
            }

            var reply = await SendAsync(chosen, order, cancellation);
            lock (_gate)
            {
                chosen.InFlight--;
                chosen.IsDraining |= reply.Outcome == ChunkOutcome.Draining;

                // A silo that fails at once always looks the least busy, so it gets no more until it answers again.
                if (reply.Outcome == ChunkOutcome.Lost && chosen.Offer.IsCompleted && !cancellation.IsCancellationRequested)
                {
                    chosen.Offer = AskAsync(chosen.Silo, settings.RetryDelay);
                }
            }

            if (reply.Outcome != ChunkOutcome.Draining)
            {
                return reply;
            }
        }

        return ChunkReply.Of(ChunkOutcome.Draining);
    }

    // Orleans delivers a message at most once, and says nothing when a connection or a dying silo swallows it.
    private async Task<ChunkReply> SendAsync(Member member, ChunkOrder order, CancellationToken cancellation)
    {
        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            var ticket = Guid.NewGuid();
            var worker = WorkerOn(member.Silo);
            var call = worker.ComputeAsync(order, ticket, giveUp.Token);

            // One denial may only mean that the order or its reply is on its way.
            for (int denials = 0; !await EndsInTimeAsync(call, cancellation);)
            {
                if (denials == 2 || membership.CurrentSnapshot.GetSiloStatus(member.Silo) == SiloStatus.Dead)
                {
                    throw new TimeoutException("It does not have the chunk.");
                }

                var asking = worker.HoldsAsync(ticket);
                asking.Ignore();
                denials = await Task.WhenAny(call, asking).WaitAsync(cancellation) == call || await asking ? 0 : denials + 1;
            }

            return await call;
        }
        catch (Exception exception)
        {
            if (!cancellation.IsCancellationRequested)
            {
                logger.WorkerLost(member.Silo.Endpoint, order.RunId, exception.Message);
            }

            await giveUp.CancelAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return ChunkReply.Of(ChunkOutcome.Lost);
        }
    }

    private async Task<bool> EndsInTimeAsync(Task call, CancellationToken cancellation)
    {
        await call.WaitAsync(settings.InquiryInterval, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        return call.IsCompleted;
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

        return _members.Values.Where(
            member => !member.IsDraining && member.Offer.IsCompletedSuccessfully && member.Offer.Result.Version == settings.Version);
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

        public bool IsDraining { get; set; }
    }
}
