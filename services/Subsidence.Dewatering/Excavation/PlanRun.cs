using Subsidence.Continuum;
using Subsidence.Continuum.Meshing;
using Subsidence.V1;

namespace Subsidence.Dewatering.Excavation;

/// <summary>Takes the model through the works under one plan for the water.</summary>
internal sealed class PlanRun
{
    private readonly Works _works;
    private readonly PlanWater _water;

    public PlanRun(Works works, PlanWater water)
    {
        (_works, _water) = (works, water);
        var first = water.After(-1);
        Model = new(new(works.Mesh.Elements, [.. works.Layers.Select(layer => layer.In(first, water.IsWet))], first)
        {
            Walls = [.. works.Walls.Select(wall => wall.Beam with { ToeWidth = IsFooted(wall) ? wall.Width : 0 })],
            Supports = [.. works.Supports.Select(support => support.Row)],
            StartsByGravity = works.Request.InitialStress == InitialStress.Gravity,
        });
    }

    public GroundModel Model { get; }

    /// <summary>How things stand at the end of a phase of the works; −1 for before them.</summary>
    public Phase After(int index)
    {
        var phase = index < 0 ? null : _works.Phases[index];
        int stage = phase?.Stage ?? -1;
        double floor = _works.Mesh.LevelOf(phase?.Floor ?? 0);
        return new(_water.After(index))
        {
            Days = phase is null ? 0 : phase.EndDay - phase.StartDay,
            IsDug = place => _works.IsDug(place, floor),
            Drains = place => Drains(place, floor),
            Loads =
            [
                .. _works.Request.Neighbours.Select(
                    each => new StripPressure(each.XMinM, each.XMaxM, each.PressureKpa, _works.FoundationOf(each))),
                .. _works.Surcharges.Where(each => each.Stay.Covers(stage))
                    .Select(each => new StripPressure(each.Load.XMinM, each.Load.XMaxM, each.Load.PressureKpa)),
            ],
            WallsStand = phase is not null,
            Supports = [.. Enumerable.Range(0, _works.Supports.Length).Where(support => _works.Supports[support].Stay.Covers(stage))],
            WallMovementLimit = phase is null ? double.PositiveInfinity : _works.MovementLimit,
        };
    }

    /// <summary>The neighbours have stood so long that every clay has drained under them.</summary>
    public PhaseOutcome Start(CancellationToken cancellation) =>
        Model.Advance(Model.AtRest(cancellation), null, After(-1), isDrained: true, cancellation);

    /// <returns>How it ended, and the part of the phase in which it did.</returns>
    public (PhaseOutcome Outcome, Phase Part) Advance(GroundState state, int index, CancellationToken cancellation)
    {
        Phase before = After(index - 1), phase = After(index);
        var work = _works.Phases[index].Work;

        // While the floor stands, the water falls first. Then supports go in, and only after them do others come out.
        List<Phase> parts = work != PitWork.Standing ? [phase] : [phase with { Loads = before.Loads, Supports = before.Supports }];
        if (work == PitWork.Standing && phase.Supports.Except(before.Supports).Any())
        {
            parts.Add(parts[0] with { Days = 0, Supports = [.. before.Supports.Union(phase.Supports)] });
        }

        if (work == PitWork.Standing && (before.Supports.Except(phase.Supports).Any() || !before.Loads.SequenceEqual(phase.Loads)))
        {
            parts.Add(phase with { Days = 0 });
        }

        var outcome = new PhaseOutcome(state, 1);
        foreach (var part in parts.TakeWhile(_ => !outcome.Collapsed))
        {
            outcome = Model.Advance(outcome.State, before, part, isDrained: work == PitWork.Walls, cancellation);
            before = part;
        }

        return (outcome, before);
    }

    private bool IsFooted(PitWall wall) =>
        _works.Mesh.LevelOf(wall.Given.ToeDepthM) is var toe && toe > _works.Mesh.LevelOf(_works.LastFloor) && toe < _works.Depth;

    /// <summary>
    /// Clay drains above the first water table, at bare soil in the pit, at a well's screen, and at an open edge of the section.
    /// </summary>
    private bool Drains(Place place, double floor)
    {
        var section = _works.Request.Section;
        bool Near(double x) => Math.Abs(place.X - x) < Works.SameM;
        bool isOpenEdge = !_works.IsInPit(place.X)
            && ((place.X == section.XMinM && section.Left is not { Closed: true })
                || (place.X == section.XMaxM && section.Right is not { Closed: true }));
        return _works.IsBare(place, floor) || isOpenEdge || Model.Section.Water.Pressure(place) < 1e-6 || section.WellRows.Any(row =>
            Near(row.XM) && place.Depth >= row.ScreenTopDepthM && (!row.HasScreenBottomDepthM || place.Depth <= row.ScreenBottomDepthM));
    }
}
