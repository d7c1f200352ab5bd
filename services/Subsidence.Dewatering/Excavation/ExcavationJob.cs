using Google.Protobuf;
using Subsidence.Continuum;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Dewatering.Excavation;

/// <summary>A staged excavation: the plans for the water run side by side, with a round for each phase.</summary>
public static class ExcavationJob
{
    // The rounds before the works: the water, and then the ground as it stands.
    private const int Preliminaries = 2;

    public static IJob Create(ExcavationRequest request)
    {
        var works = ExcavationChecks.Check(request);
        var flow = new PitFlow(works);
        string[] legs =
        [
            "Groundwater",
            "The ground before work",
            .. works.Phases.Select((phase, index) => $"Phase {index + 1} of {works.Phases.Length}, {phase.Name}"),
        ];
        double seconds = 1 + (7e-4 * works.Plans.Length * works.Phases.Length * works.Mesh.ElementCount);
        return new RelayJob(
            legs,
            works.Plans.Length,
            seconds,
            (leg, track, state, cancellation) =>
                leg == 0 ? flow.Run(works.Plans[track], cancellation) : Run(works, leg - Preliminaries, state, cancellation),
            records => ExcavationAccount.Of(works, [.. records.Select(Gather)]));
    }

    /// <summary>Each record is a result with one plan, and holds only what its leg adds.</summary>
    internal static ByteString Record(ExcavationPlan part, IEnumerable<Finding>? findings = null) =>
        new ExcavationResult { Plans = { part }, Findings = { findings ?? [] } }.ToByteString();

    private static (ExcavationPlan Plan, IReadOnlyList<Finding> Findings) Gather(ByteString[] records)
    {
        var (plan, parts) = (new ExcavationPlan(), records.Select(ExcavationResult.Parser.ParseFrom).ToList());
        parts.SelectMany(part => part.Plans).ToList().ForEach(plan.MergeFrom);
        return (plan, [.. parts.SelectMany(part => part.Findings)]);
    }

    /// <param name="index">The phase; −1 for the ground before work.</param>
    /// <param name="packed">The plan's water and the ground's state; empty once it has collapsed.</param>
    private static Handover Run(Works works, int index, ByteString packed, CancellationToken cancellation)
    {
        if (packed.IsEmpty)
        {
            return new(ByteString.Empty, ByteString.Empty);
        }

        using var reader = Packing.Open(packed);
        var water = PlanWater.Read(works.Mesh, reader);
        var run = new PlanRun(works, water);
        var (outcome, part) = index < 0
            ? (run.Start(cancellation), run.After(-1))
            : run.Advance(GroundState.Read(reader), index, cancellation);
        var phase = index < 0 ? new WorkPhase("before work", -1, PitWork.Unspecified, 0, 0, 0) : works.Phases[index];
        var reading = new Reading(run.Model, outcome.State, part);
        var view = new PhaseReader(works, phase, part, reading);
        var record = outcome.Collapsed || index == works.Phases.Length - 1 ? view.ReadGround() : new();
        if (outcome.Collapsed)
        {
            record.Collapse = CollapseReader.Of(works, phase, outcome, reading);
            return new(ByteString.Empty, Record(record));
        }

        if (index < 0)
        {
            record.EarlierSettlementM = works.Request.Neighbours.Count == 0 ? 0
                : PhaseReader.Surface(works, reading).Max(side => side.Down.Max());
        }
        else
        {
            record.Phases.Add(view.Read());
        }

        var state = index < 0 ? run.Model.Zeroed(outcome.State) : outcome.State;
        return new(
            Packing.Pack(writer =>
            {
                water.Write(writer);
                state.Write(writer);
            }),
            Record(record));
    }
}
