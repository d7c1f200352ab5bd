using Subsidence.Continuum;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Dewatering.Excavation;

/// <summary>Says when and where the ground gave way.</summary>
internal static class CollapseReader
{
    public static PitCollapse Of(Works works, WorkPhase phase, PhaseOutcome outcome, Reading reading)
    {
        string stage = phase.Stage < 0 ? "" : works.Dig.Stages[phase.Stage].Name, share = Percent(outcome.Share, 2);
        double moved = Enumerable.Range(0, works.Walls.Length).SelectMany(reading.Wall).Select(at => Math.Abs(at.Sideways)).DefaultIfEmpty()
            .Max();
        string when = phase.Work switch
        {
            PitWork.Digging => $"The pit collapses in '{stage}', as it is dug from {Exact(works.FloorBefore(phase.Stage))} m to "
                + $"{Exact(phase.Floor)} m: it bears {share} of that unloading.",
            PitWork.Standing => $"The pit collapses in '{stage}', before digging, with the floor at {Exact(phase.Floor)} m.",
            PitWork.Walls => $"The ground bears only {share} of the walls' weight.",
            _ => $"Before any work, the ground bears only {share} of the neighbours' pressure. Check its strength, "
                + "and their foundation depth.",
        };
        var (x, depth) = outcome.GivesWayAt;
        return new()
        {
            Stage = stage,
            Phase = phase.Name,
            Share = outcome.Share,
            FloorDepthM = phase.Floor,
            XM = x,
            DepthM = depth,
            Description =
                $"{when} The soil gives way most {(works.IsInPit(x) ? "in" : "beside")} the pit, at x = {Rounded(x, 4)} m and "
                + $"{Rounded(depth)} m down"
                + (moved > 0 && phase.Stage >= 0 ? $", when the wall has moved {Rounded(1000 * moved)} mm." : "."),
        };
    }
}
