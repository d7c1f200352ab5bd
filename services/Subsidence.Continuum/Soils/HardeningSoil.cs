namespace Subsidence.Continuum.Soils;

/// <summary>
/// The Hardening Soil model of Schanz, Vermeer and Bonnier (1999): a hyperbola in shear, a cap in compression, and stiffness that
/// grows with stress. Both yield surfaces are met implicitly; elastic stiffness and dilatancy are those at the start of the step.
/// </summary>
public sealed class HardeningSoil : Soil
{
    // A cap of no size would leave soil at a free surface no stress to return to.
    private const double LeastCapKpa = 1;

    private readonly HardeningLaw _law;
    private readonly Elasticity _unloading;

    public HardeningSoil(HardeningParameters parameters)
        : this(HardeningFit.Of(parameters), parameters.Strength)
    {
    }

    private HardeningSoil(HardeningLaw law, ShearStrength strength) =>
        (_law, _unloading, Strength) = (law, Elasticity.Of(law.Given.Eur, law.Given.PoissonRatio), strength);

    internal override ShearStrength Strength { get; }

    /// <summary>The moduli and K0 that the model returns. They differ from those given where no cap can give them all.</summary>
    public (double E50, double Eoed, double K0) Returned => HardeningFit.Returned(_law);

    /// <summary>The same soil with a bound on its shear stress.</summary>
    public HardeningSoil Within(double limitKpa) => new(_law, Strength with { Limit = limitKpa });

    internal override Stiffness StiffnessAt(in SoilState state) =>
        _unloading.Times(_law.Factor(Principal.Of(state.Stress).Minor)).Stiffness;

    internal override SoilState AtRest(Stress stress, double preconsolidationKpa)
    {
        double sideways = _law.Given.K0 * preconsolidationKpa;
        Principal now = Principal.Of(stress), past = new(preconsolidationKpa, sideways, sideways);
        double cap = Math.Max(LeastCapKpa, Math.Max(_law.CapThrough(now), _law.CapThrough(past)));
        return new(stress, Math.Max(_law.PlasticShear(now), _law.PlasticShear(past)), cap);
    }

    internal override SoilState Strained(in SoilState from, in Strain strain)
    {
        var start = Principal.Of(from.Stress);
        var elasticity = _unloading.Times(_law.Factor(start.Minor));
        var trial = elasticity.Loaded(from.Stress, strain);
        var principal = Principal.Of(trial);
        double tolerance = 1e-8 * (1 + Math.Abs(principal.Major) + principal.Deviator);
        var shear = new Shearing(_law, 2 * Strength.Limit, principal, elasticity, from, _law.SinDilation(start), tolerance / 10);
        double excess = shear.After(0);
        double flow = excess > tolerance ? Root.Find(ref shear, excess, excess / (3 * elasticity.Shear), tolerance) : 0;
        var stress = shear.Stress;
        var yielding = stress.Minor <= 0 && principal.Minor < 0 ? Yielding.Tension
            : flow > 0 ? (stress.Deviator >= Strength.Deviator(stress.Minor) - (10 * tolerance) ? Yielding.Failure : Yielding.Hardening)
            : shear.Cap > from.Preconsolidation ? Yielding.Cap : Yielding.None;
        return new(yielding == Yielding.None ? trial : stress.Along(trial), from.PlasticShear + flow, shear.Cap, yielding);
    }

    /// <summary>The excess over the shear surface, with the cap and the tension limit met for each flow tried.</summary>
    private struct Shearing(
        HardeningLaw law, double limit, Principal trial, Elasticity elasticity, SoilState from, double sinDilation, double tolerance)
        : IExcess
    {
        private double _capModulus;

        public Principal Stress { get; private set; }

        public double Cap { get; private set; }

        public double After(double flow)
        {
            var sheared = trial.Sheared(flow, sinDilation, elasticity);
            var stress = sheared.Ordered();
            Cap = from.Preconsolidation;
            double excess = law.CapThrough(stress) - Cap;
            if (excess > tolerance)
            {
                _capModulus = _capModulus > 0 ? _capModulus : law.CapModulus(Cap);
                var cap = new Compacting(law, sheared, elasticity, Cap, _capModulus);
                Root.Find(ref cap, excess, excess / ((Cap + excess) * (elasticity.Bulk + _capModulus)), tolerance);
                (stress, Cap) = (cap.Stress, cap.Cap);
            }

            Stress = stress.Cracked(elasticity);
            return Stress.Deviator - Math.Min(limit, law.YieldDeviator(from.PlasticShear + flow, Stress.Minor));
        }
    }

    /// <summary>The excess over the cap, whose flow is normal to it: the volume shrinks by flow·p, and the shape by flow·q̃/α².</summary>
    private struct Compacting(HardeningLaw law, Principal trial, Elasticity elasticity, double capBefore, double modulus) : IExcess
    {
        public Principal Stress { get; private set; }

        public double Cap { get; private set; }

        public double After(double flow)
        {
            double mean = Math.Max(0, trial.Mean + law.Attraction) / (1 + (elasticity.Bulk * flow)), volume = flow * mean;
            double give = 2 * elasticity.Shear * flow * law.CapFlatness, skew = law.Skew;

            // The relief that each face or edge of the cap would give, with none at its tip. The first that keeps the order holds.
            double face = give * law.CapDeviator(trial) / (1 + (give * (1 + ((skew - 1) * (skew - 1)) + (skew * skew))));
            double compression = give * (trial.Major - ((trial.Middle + trial.Minor) / 2)) / (1 + (1.5 * give));
            double extension = give * skew * (((trial.Major + trial.Middle) / 2) - trial.Minor) / (1 + (1.5 * give * skew * skew));
            double relief = trial.Middle - ((skew - 1) * face) < trial.Minor + (skew * face) ? compression
                : trial.Major - face < trial.Middle - ((skew - 1) * face) ? extension
                : face;
            relief = Math.Max(0, relief);
            double all = elasticity.Bulk * volume;
            Stress = new Principal(
                trial.Major - relief - all, trial.Middle - ((skew - 1) * relief) - all, trial.Minor + (skew * relief) - all)
                .Ordered();
            Cap = law.Hardened(capBefore, modulus * volume);
            return law.CapThrough(Stress) - Cap;
        }
    }
}
