namespace Subsidence.Continuum.Soils;

/// <summary>
/// A layer that keeps its thickness, but stretches, bends and shears as an elastic one does. A rigid one would bridge the bowl.
/// </summary>
public sealed class UncompactingSoil(double modulusKpa, double poissonRatio) : Soil
{
    private readonly Stiffness _stiffness =
        new(modulusKpa / (1 - (poissonRatio * poissonRatio)), 0, 1e4 * modulusKpa, modulusKpa / (2 * (1 + poissonRatio)));

    internal override bool IsLinear => true;

    internal override SoilState Strained(in SoilState from, in Strain strain) => new(from.Stress with
    {
        X = from.Stress.X + (_stiffness.XX * strain.X),
        Y = from.Stress.Y + (_stiffness.YY * strain.Y),
        Shear = from.Stress.Shear + (_stiffness.Shear * strain.Shear),
    });

    internal override Stiffness StiffnessAt(in SoilState state) => _stiffness;
}
