namespace Subsidence.Continuum.Soils;

/// <summary>
/// Finds the model's inner constants from what tests give. Cap and hyperbola both yield in a triaxial test and in an oedometer,
/// so the three constants are set together, such that the soil returns E50, and in virgin compression Eoed and K0, at the reference stress.
/// </summary>
internal static class HardeningFit
{
    private const double LeastFlatness = 0.01, MostFlatness = 25;

    public static HardeningLaw Of(HardeningParameters given)
    {
        // E50 grows with Ei, from the value that the hyperbola alone would need up to the elastic modulus.
        double least = 2 * given.E50 / (2 - given.FailureRatio), most = Math.Max(least, given.Eur);
        if (SecantModulus(WithCap(given, most, MostFlatness)) >= given.E50)
        {
            return WithCap(
                given, Bisect(least, most, trial => SecantModulus(WithCap(given, trial, MostFlatness)) < given.E50), MostFlatness);
        }

        // In a soft soil the cap that gives K0 is by itself too soft in shear. The moduli matter more, so K0 gives way a little.
        double flatness = WithCap(given, most, MostFlatness).CapFlatness;
        return WithCap(given, most, Bisect(0.7 * flatness, flatness, trial => SecantModulus(WithCap(given, most, trial)) > given.E50));
    }

    public static (double E50, double Eoed, double K0) Returned(HardeningLaw law)
    {
        double k0 = LateralRatio(law);
        return (SecantModulus(law), 1 / Strains(law, Oedometer(law.Given), 1, k0).Axial, k0);
    }

    private static Principal Oedometer(HardeningParameters given) =>
        new(given.ReferenceStress, given.K0 * given.ReferenceStress, given.K0 * given.ReferenceStress);

    /// <summary>The cap supplies whatever strain elasticity and the hyperbola leave wanting in the oedometer.</summary>
    private static HardeningLaw WithCap(HardeningParameters given, double initialModulus, double mostFlatness)
    {
        var stress = Oedometer(given);
        var capless = new HardeningLaw(given, initialModulus, 1, double.PositiveInfinity);
        var (axial, lateral) = Strains(capless, stress, 1, given.K0);
        double volume = Math.Max(0.01 / given.Eoed, (1 / given.Eoed) - axial - (2 * lateral));
        double shape = ((1 / given.Eoed) - axial + lateral) * 2 / 3, mean = stress.Mean + capless.Attraction;
        double flatness = Math.Clamp(shape * mean / (volume * stress.Deviator), LeastFlatness, mostFlatness);
        var unit = new HardeningLaw(given, initialModulus, flatness, 1);
        double growth = ((stress.Deviator * (1 - given.K0) * flatness) + (mean * (1 + (2 * given.K0)) / 3)) / unit.CapThrough(stress);
        double modulus = growth / (volume * unit.CapModulus(unit.CapThrough(stress)));
        HardeningLaw With(double capModulus) => new(given, initialModulus, flatness, capModulus);
        bool IsTooSoft(HardeningLaw law) => Strains(law, stress, 1, LateralRatio(law)).Axial * given.Eoed > 1;

        // Where the cap cannot have the shape that gives K0, it still gives Eoed.
        return With(flatness > LeastFlatness && flatness < mostFlatness
            ? modulus
            : Bisect(modulus / 100, modulus * 100, trial => IsTooSoft(With(trial))));
    }

    /// <summary>The rise of lateral stress, for a unit of vertical, that keeps a sample from spreading.</summary>
    private static double LateralRatio(HardeningLaw law) =>
        Bisect(0.01, 1, trial => Strains(law, Oedometer(law.Given), 1, trial).Lateral < 0);

    /// <summary>On a logarithmic scale. Where the answer lies outside the range, the nearer end.</summary>
    private static double Bisect(double low, double high, Func<double, bool> isTooLow)
    {
        for (int halving = 0; halving < 20; halving++)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = isTooLow(middle) ? (middle, high) : (low, middle);
        }

        return low;
    }

    private static double SecantModulus(HardeningLaw law)
    {
        const int Steps = 100;
        double cell = law.Given.ReferenceStress, half = law.Given.Strength.DrainedDeviator(cell) / 2;
        double past = cell * law.Given.OverconsolidationRatio, cap = law.CapThrough(new(past, law.Given.K0 * past, law.Given.K0 * past));
        var path = Enumerable.Range(0, Steps).Select(step => new Principal(cell + (half * (step + 0.5) / Steps), cell, cell));
        return Steps / path.Sum(stress => Strains(law, stress, 1, 0, onCap: law.CapThrough(stress) >= cap).Axial);
    }

    /// <summary>The rates of strain of a cylinder that is yielding in shear, for given rates of stress.</summary>
    private static (double Axial, double Lateral) Strains(
        HardeningLaw law, Principal stress, double axial, double lateral, bool onCap = true)
    {
        double small = 1e-6 * law.Given.ReferenceStress, poisson = law.Given.PoissonRatio;
        var next = new Principal(stress.Major + (small * axial), stress.Middle + (small * lateral), stress.Minor + (small * lateral));
        double elastic = law.Given.Eur * law.Factor(stress.Minor), cap = law.CapThrough(stress), dilation = law.SinDilation(stress);
        double shear = Math.Max(0, law.PlasticShear(next) - law.PlasticShear(stress)) / small;
        double volume = onCap ? Math.Max(0, law.CapThrough(next) - cap) / (small * law.CapModulus(cap)) : 0;
        double shape = volume * stress.Deviator * law.CapFlatness / (stress.Mean + law.Attraction);
        return (
            ((axial - (2 * poisson * lateral)) / elastic) + (shear * (1 - dilation) / 2) + (volume / 3) + shape,
            ((lateral - (poisson * (axial + lateral))) / elastic) - (shear * (1 + dilation) / 4) + (volume / 3) - (shape / 2));
    }
}
