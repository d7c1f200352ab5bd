namespace Subsidence.Continuum.Soils;

/// <summary>Principal stresses, the greatest compression first.</summary>
internal readonly record struct Principal(double Major, double Middle, double Minor)
{
    public double Deviator => Major - Minor;

    public double Mean => (Major + Middle + Minor) / 3;

    public static Principal Of(in Stress stress)
    {
        var (centre, radius) = Circle(stress);
        double high = centre + radius, low = centre - radius;
        return new(Math.Max(high, stress.Z), Math.Max(low, Math.Min(stress.Z, high)), Math.Min(low, stress.Z));
    }

    /// <summary>These stresses along the principal axes of another.</summary>
    public Stress Along(in Stress axes)
    {
        var (centre, radius) = Circle(axes);
        var (high, low, z) = axes.Z > centre + radius ? (Middle, Minor, Major)
            : axes.Z < centre - radius ? (Major, Middle, Minor)
            : (Major, Minor, Middle);
        double scale = radius > 0 ? (high - low) / (2 * radius) : 0, half = scale * (axes.X - axes.Y) / 2;
        return new(((high + low) / 2) + half, ((high + low) / 2) - half, z, scale * axes.Shear);
    }

    /// <summary>After plastic shear γp, with the volume growing by sin ψ·γp. The order may be lost.</summary>
    public Principal Sheared(double plasticShear, double sinDilation, in Elasticity elasticity)
    {
        double swelling = elasticity.Lame * plasticShear * sinDilation, relief = elasticity.Shear * plasticShear;
        return new(Major + swelling - (relief * (1 - sinDilation)), Middle + swelling, Minor + swelling + (relief * (1 + sinDilation)));
    }

    /// <summary>
    /// Stresses that plastic flow has carried past each other share their mean. That is exactly the return to an edge of a yield
    /// surface, where two of its faces flow together.
    /// </summary>
    public Principal Ordered()
    {
        if (Minor > Middle && Major >= (Middle + Minor) / 2)
        {
            return new(Major, (Middle + Minor) / 2, (Middle + Minor) / 2);
        }

        if (Middle > Major && Minor <= (Major + Middle) / 2)
        {
            return new((Major + Middle) / 2, (Major + Middle) / 2, Minor);
        }

        return Minor > Middle || Middle > Major ? new(Mean, Mean, Mean) : this;
    }

    /// <summary>After cracks have opened across every direction that was in tension.</summary>
    public Principal Cracked(in Elasticity elasticity)
    {
        if (Minor >= 0)
        {
            return this;
        }

        double one = -Minor * elasticity.Lame / elasticity.Constrained;
        double two = -(Middle + Minor) * elasticity.Lame / (elasticity.Constrained + elasticity.Lame);
        return Middle + one >= 0 ? new(Major + one, Middle + one, 0) : new(Math.Max(0, Major + two), 0, 0);
    }

    private static (double Centre, double Radius) Circle(in Stress stress)
    {
        double half = (stress.X - stress.Y) / 2;
        return ((stress.X + stress.Y) / 2, Math.Sqrt((half * half) + (stress.Shear * stress.Shear)));
    }
}
