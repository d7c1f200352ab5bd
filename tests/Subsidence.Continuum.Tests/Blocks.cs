using Subsidence.Continuum.Meshing;
using Subsidence.Continuum.Soils;

namespace Subsidence.Continuum.Tests;

/// <summary>Small sections of one soil.</summary>
internal static class Blocks
{
    public static Phase Dry { get; } = new(Groundwater.None);

    public static double[] Even(double length, int count) => [.. Enumerable.Range(0, count + 1).Select(line => length * line / count)];

    public static Stratum Weightless(Soil soil) => new(_ => soil, 0, 0);

    public static GroundSection Of(Stratum stratum, double[] lines, double[] levels, params Place[] toes) =>
        new(Mesh.Level(lines, levels, _ => 0, toes), [stratum], Groundwater.None);

    /// <summary>Runs the phases in turn, as far as a collapse.</summary>
    public static List<(PhaseOutcome Outcome, Reading Reading)> Run(this GroundSection section, params IEnumerable<Phase> phases)
    {
        var model = new GroundModel(section);
        var state = model.AtRest();
        Phase? before = null;
        List<(PhaseOutcome Outcome, Reading Reading)> ends = [];
        foreach (var phase in phases.TakeWhile(_ => ends.Count == 0 || !ends[^1].Outcome.Collapsed))
        {
            var outcome = model.Advance(state, before, phase);
            ends.Add((outcome, new(model, outcome.State, phase)));
            (state, before) = (outcome.State, phase);
        }

        return ends;
    }
}
