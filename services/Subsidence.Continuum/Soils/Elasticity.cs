namespace Subsidence.Continuum.Soils;

/// <summary>Isotropic elasticity by Lamé's constants, kPa.</summary>
internal readonly record struct Elasticity(double Lame, double Shear)
{
    public double Bulk => Lame + (2 * Shear / 3);

    public double Constrained => Lame + (2 * Shear);

    public Stiffness Stiffness => new(Constrained, Lame, Constrained, Shear);

    public static Elasticity Of(double modulus, double poisson) =>
        new(modulus * poisson / ((1 + poisson) * (1 - (2 * poisson))), modulus / (2 * (1 + poisson)));

    public static Elasticity OfConstrained(double modulus, double poisson) =>
        new(modulus * poisson / (1 - poisson), modulus * (1 - (2 * poisson)) / (2 * (1 - poisson)));

    public Elasticity Times(double factor) => new(Lame * factor, Shear * factor);

    public Stress Loaded(in Stress from, in Strain strain)
    {
        double all = Lame * (strain.X + strain.Y + strain.Z);
        return new(
            from.X + all + (2 * Shear * strain.X),
            from.Y + all + (2 * Shear * strain.Y),
            from.Z + all + (2 * Shear * strain.Z),
            from.Shear + (Shear * strain.Shear));
    }
}
