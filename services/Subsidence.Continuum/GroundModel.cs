using Subsidence.Continuum.Meshing;
using Subsidence.Continuum.Soils;
using Subsidence.Continuum.Solving;
using Subsidence.Continuum.Structures;
using Subsidence.V1;

namespace Subsidence.Continuum;

/// <summary>How a phase ended.</summary>
/// <param name="State">At its end; after a collapse, the last in equilibrium.</param>
/// <param name="Share">How much of the phase the ground bore: 1 unless it collapsed.</param>
public sealed record PhaseOutcome(GroundState State, double Share)
{
    public bool Collapsed => Share < 1;

    /// <summary>After a collapse: where the soil moves most as it gives way.</summary>
    public Place GivesWayAt { get; init; }
}

/// <summary>
/// A section as finite elements. It keeps no state, so any phase can be taken up from the state that the one before left.
/// </summary>
public sealed class GroundModel
{
    public GroundModel(GroundSection section)
    {
        Section = section;
        Points = new IntegrationPoints(section.Mesh);
        Soils = [.. Points.Places.Select((place, point) => StratumOf(point / Quad.Points).SoilAt(place.Depth))];
        FirstStates = Overburden.AtRest(this);
        Framework = new(section, element => Enumerable.Range(element * Quad.Points, Quad.Points)
            .Average(point => Soils[point].StiffnessAt(FirstStates[point]).Shear));
        Seepage = new(this);
    }

    public GroundSection Section { get; }

    internal int UnknownCount => Framework.UnknownCount + Seepage.Nodes.Count;

    internal Mesh Mesh => Section.Mesh;

    internal IntegrationPoints Points { get; }

    internal Soil[] Soils { get; }

    internal Framework Framework { get; }

    internal Seepage Seepage { get; }

    private SoilState[] FirstStates { get; }

    /// <summary>The ground in equilibrium under its own weight, before anything has moved.</summary>
    public GroundState AtRest(CancellationToken cancellation = default)
    {
        var rest = new Phase(Section.Water);
        var points = Section.StartsByGravity ? Overburden.ByGravity(this, cancellation) : FirstStates;
        var outcome = new PhaseSolver(this, rest, rest, isDrained: true).Solve(StateOf(points), cancellation);
        return outcome.Collapsed ? throw new CalculationFailedException("The ground cannot stand under its own weight and pore pressures.")
            : Zeroed(outcome.State);
    }

    /// <param name="before">The phase that left the state; null for the ground at rest.</param>
    /// <param name="isDrained">The phase is so slow that no soil's pore pressure changes.</param>
    public PhaseOutcome Advance(
        GroundState state, Phase? before, Phase phase, bool isDrained = false, CancellationToken cancellation = default) =>
        new PhaseSolver(this, before ?? new(Section.Water), phase, isDrained).Solve(state, cancellation);

    /// <summary>The same stresses, with movements counted from now on.</summary>
    public GroundState Zeroed(GroundState state)
    {
        var zeroed = state.Copy();
        Array.Clear(zeroed.Unknowns, 0, Framework.UnknownCount);

        // Smaller changes may follow, but what was left out of balance must stay within what they allow.
        zeroed.Work /= 10;
        return zeroed;
    }

    internal Stratum StratumOf(int element) => Section.Strata[Mesh.Elements[element].Stratum];

    internal GroundState StateOf(SoilState[] points) => new(
        new double[UnknownCount],
        [.. points],
        new double[Framework.Links.Count],
        [.. Framework.Contacts.Select(contact => new Traction(IntegrationPoints.At(contact.Spot, point => points[point].Stress.X), 0))]);
}
