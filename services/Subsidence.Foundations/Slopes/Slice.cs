namespace Subsidence.Foundations.Slopes;

/// <summary>One slice, for each metre run, in kN and kPa. Angles and horizontal forces are positive in the direction of sliding.</summary>
internal struct Slice
{
    public double X, BaseLevel, Width, Sin, Cos;

    /// <summary>W and W′.</summary>
    public double Weight, Effective;

    public double Cohesion, Friction;

    /// <summary>Inertia, which always acts in the direction of sliding.</summary>
    public double Inertia;

    /// <summary>Line loads and, on a plane, seepage.</summary>
    public double Thrust;

    public int Soil;
}
