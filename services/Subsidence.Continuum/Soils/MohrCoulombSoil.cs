namespace Subsidence.Continuum.Soils;

/// <summary>Linear until it fails in shear or tension, and then perfectly plastic.</summary>
public sealed class MohrCoulombSoil(double modulusKpa, double poissonRatio, ShearStrength strength) : Soil
{
    private readonly Elasticity _elasticity = Elasticity.Of(modulusKpa, poissonRatio);

    internal override ShearStrength Strength => strength;

    internal override Stiffness StiffnessAt(in SoilState state) => _elasticity.Stiffness;

    internal override SoilState Strained(in SoilState from, in Strain strain)
    {
        var trial = _elasticity.Loaded(from.Stress, strain);
        var principal = Principal.Of(trial);
        var shear = new Shearing(principal, _elasticity, strength);
        double excess = shear.After(0), tolerance = 1e-10 * (1 + Math.Abs(principal.Major) + principal.Deviator);
        if (excess <= tolerance)
        {
            return principal.Minor >= 0
                ? new(trial, from.PlasticShear)
                : new(shear.Stress.Along(trial), from.PlasticShear, 0, Yielding.Tension);
        }

        double flow = Root.Find(ref shear, excess, excess / (4 * _elasticity.Shear), tolerance);
        return new(shear.Stress.Along(trial), from.PlasticShear + flow, 0, shear.Stress.Minor > 0 ? Yielding.Failure : Yielding.Tension);
    }

    private struct Shearing(Principal trial, Elasticity elasticity, ShearStrength strength) : IExcess
    {
        public Principal Stress { get; private set; }

        public double After(double flow)
        {
            Stress = trial.Sheared(flow, strength.SinDilation, elasticity).Ordered().Cracked(elasticity);
            return Stress.Deviator - strength.Deviator(Stress.Minor);
        }
    }
}
