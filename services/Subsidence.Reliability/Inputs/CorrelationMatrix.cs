using MathNet.Numerics.LinearAlgebra;
using Subsidence.Reliability.Numerics;

namespace Subsidence.Reliability.Inputs;

/// <summary>Linear algebra on correlation matrices, singular ones included.</summary>
internal static class CorrelationMatrix
{
    private const double Rounding = 1e-9;

    /// <summary>The rows of Cholesky's lower factor, or null where no set of variables could have this matrix.</summary>
    public static double[][]? Factor(Matrix<double> matrix)
    {
        double[][] rows = [.. Enumerable.Range(1, matrix.RowCount).Select(length => new double[length])];
        for (int row = 0; row < rows.Length; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                double rest = matrix[row, column] - Lanes.Dot(rows[row].AsSpan(0, column), rows[column]);
                if (column == row ? rest < -Rounding : rows[column][column] == 0 && Math.Abs(rest) > Math.Sqrt(Rounding))
                {
                    return null;
                }

                // A variable that follows wholly from earlier ones has a pivot of zero.
                rows[row][column] = column == row
                    ? (rest > Rounding ? Math.Sqrt(rest) : 0)
                    : (rows[column][column] > 0 ? rest / rows[column][column] : 0);
            }
        }

        return rows;
    }

    /// <summary>The nearest valid matrix in Frobenius's norm, by Higham's alternating projections (2002).</summary>
    public static Matrix<double> Nearest(Matrix<double> matrix)
    {
        var unitDiagonal = matrix.Clone();
        var correction = Matrix<double>.Build.Dense(matrix.RowCount, matrix.RowCount);
        var definite = matrix;
        for (int round = 0; round < 100; round++)
        {
            var corrected = unitDiagonal - correction;
            var parts = corrected.Evd(Symmetricity.Symmetric);
            definite = (parts.EigenVectors * parts.D.Map(value => Math.Max(value, 0))).TransposeAndMultiply(parts.EigenVectors);
            correction = definite - corrected;
            unitDiagonal = definite.MapIndexed((row, column, value) => row == column ? 1 : value);
            if ((unitDiagonal - definite).FrobeniusNorm() < 1e-7)
            {
                break;
            }
        }

        // Scaling to a unit diagonal keeps it valid, and the slight shrinking keeps it so after rounding.
        return definite.MapIndexed(
            (row, column, value) => row == column ? 1 : (1 - 1e-6) * value / Math.Sqrt(definite[row, row] * definite[column, column]));
    }
}
