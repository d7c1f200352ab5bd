namespace Subsidence.Foundations.Plates;

/// <summary>The stiffness of a plate for each metre of width, or of a whole beam.</summary>
/// <param name="Bending">D, or EI.</param>
/// <param name="Shear">κGh, or κGA; infinite where it is thin.</param>
internal readonly record struct Rigidities(double Bending, double Shear, double PoissonRatio = 0)
{
    private const double ShearShape = 5.0 / 6;

    public static Rigidities OfPlate(double modulus, double nu, double thickness, bool isThick) => new(
        modulus * Math.Pow(thickness, 3) / (12 * (1 - (nu * nu))),
        isThick ? ShearShape * modulus / (2 * (1 + nu)) * thickness : double.PositiveInfinity,
        nu);

    public static Rigidities OfBeam(double modulus, double nu, double width, double height) =>
        new(modulus * width * Math.Pow(height, 3) / 12, ShearShape * modulus / (2 * (1 + nu)) * width * height);

    /// <summary>
    /// The shear stiffness of an element of this length. Slopes vary in a straight line across it, and MacNeal's (1978) term gives
    /// back the bending that this loses, which makes a beam exact at its nodes.
    /// </summary>
    public double ShearOver(double length) => 1 / ((1 / Shear) + (length * length / (12 * Bending)));
}

/// <summary>Stiffness matrices. A node has a deflection, positive down, and the slope of its section along each axis.</summary>
internal static class Elements
{
    /// <summary>The corners of a plate element, as steps along x and y.</summary>
    public static readonly (int X, int Y)[] Corners = [(0, 0), (1, 0), (0, 1), (1, 1)];

    /// <summary>The two points of Gauss's rule on 0 to 1, each of weight a half.</summary>
    public static readonly double[] Gauss = [0.5 - (0.5 / Math.Sqrt(3)), 0.5 + (0.5 / Math.Sqrt(3))];

    /// <summary>Timoshenko's beam: 4 × 4, over deflection and slope at each end.</summary>
    public static double[] Beam(double length, Rigidities beam)
    {
        double[] matrix = new double[16];
        AddSquare(matrix, [0, -1 / length, 0, 1 / length], beam.Bending * length);
        AddSquare(matrix, [-1 / length, -0.5, 1 / length, -0.5], beam.ShearOver(length) * length);
        return matrix;
    }

    /// <summary>A Mindlin rectangle whose shear strains are taken at the middles of its sides, so that it does not lock: 12 × 12.</summary>
    public static double[] Plate(double sizeX, double sizeY, Rigidities plate)
    {
        double[] matrix = new double[144];
        double weight = sizeX * sizeY / 4, nu = plate.PoissonRatio;
        foreach (var (u, v) in Gauss.SelectMany(u => Gauss.Select(v => (u, v))))
        {
            double[] sum = new double[12], difference = new double[12], twist = new double[12], shearX = new double[12],
                shearY = new double[12];
            foreach (var (corner, (x, y)) in Corners.Index())
            {
                double alongX = x == 1 ? u : 1 - u, alongY = y == 1 ? v : 1 - v;
                double slopeX = ((2 * x) - 1) * alongY / sizeX, slopeY = ((2 * y) - 1) * alongX / sizeY;
                int w = 3 * corner;
                (sum[w + 1], sum[w + 2]) = (slopeX, slopeY);
                (difference[w + 1], difference[w + 2]) = (slopeX, -slopeY);
                (twist[w + 1], twist[w + 2]) = (slopeY, slopeX);
                (shearX[w], shearX[w + 1]) = (slopeX, -alongY / 2);
                (shearY[w], shearY[w + 2]) = (slopeY, -alongX / 2);
            }

            AddSquare(matrix, sum, weight * plate.Bending * (1 + nu) / 2);
            AddSquare(matrix, difference, weight * plate.Bending * (1 - nu) / 2);
            AddSquare(matrix, twist, weight * plate.Bending * (1 - nu) / 2);
            AddSquare(matrix, shearX, weight * plate.ShearOver(sizeX));
            AddSquare(matrix, shearY, weight * plate.ShearOver(sizeY));
        }

        return matrix;
    }

    /// <param name="freedoms">The place of each of the matrix's rows in the whole.</param>
    public static void Assemble(Skyline whole, double[] matrix, ReadOnlySpan<int> freedoms)
    {
        for (int row = 0; row < freedoms.Length; row++)
        {
            for (int column = 0; column < freedoms.Length; column++)
            {
                whole.Add(freedoms[row], freedoms[column], matrix[(row * freedoms.Length) + column]);
            }
        }
    }

    private static void AddSquare(double[] matrix, ReadOnlySpan<double> strain, double stiffness)
    {
        for (int row = 0; row < strain.Length; row++)
        {
            for (int column = 0; column < strain.Length; column++)
            {
                matrix[(row * strain.Length) + column] += stiffness * strain[row] * strain[column];
            }
        }
    }
}
