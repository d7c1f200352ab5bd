namespace Subsidence.Continuum.Structures;

/// <summary>
/// A spring whose stretch is a weighted sum of unknowns. A strut, a tendon, a length of grout and its bond are each one, and so are
/// the stretching, shear and bending at each integration point of a wall.
/// </summary>
internal sealed record Link(int[] Unknowns, double[] Weights, double Stiffness)
{
    /// <summary>The support that it is part of; null for a part of a wall or a plate.</summary>
    public int? Support { get; init; }

    public bool IsOfWall { get; init; }

    public double Capacity { get; init; } = double.PositiveInfinity;

    /// <summary>It goes slack rather than take a negative force. Its remembered force is then negative, and measures the slack.</summary>
    public bool GoesSlack { get; init; }

    public double Stretched(double remembered, double[] step)
    {
        double stretch = 0;
        for (int index = 0; index < Unknowns.Length; index++)
        {
            stretch += Weights[index] * step[Unknowns[index]];
        }

        return Math.Min(Capacity, Math.Max(GoesSlack ? double.NegativeInfinity : -Capacity, remembered + (Stiffness * stretch)));
    }

    public double Force(double remembered) => GoesSlack ? Math.Max(0, remembered) : remembered;
}
