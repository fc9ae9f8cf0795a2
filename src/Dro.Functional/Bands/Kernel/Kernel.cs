using MathNet.Numerics;

namespace Dro;

/// <summary>A radial kernel, by its profile in the distance r. Each is normalised in any dimension.</summary>
public enum Kernel
{
    /// <summary>exp(−r²/2).</summary>
    Gaussian,

    /// <summary>1 on the unit ball.</summary>
    Boxcar,

    /// <summary>1 − r² on the unit ball.</summary>
    Epanechnikov,

    /// <summary>1 − r on the unit ball.</summary>
    Triangular,

    /// <summary>(1 − r³)³ on the unit ball.</summary>
    Tricube,

    /// <summary>exp(−r).</summary>
    Exponential,
}

/// <summary>The kernels' constants and draws. The compact ones are all (1 − r^p)^q.</summary>
internal static class Kernels
{
    public static bool IsCompact(this Kernel kernel) => kernel is not (Kernel.Gaussian or Kernel.Exponential);

    public static double Profile(this Kernel kernel, double radius) => kernel switch
    {
        Kernel.Gaussian => Math.Exp(-radius * radius / 2),
        Kernel.Exponential => Math.Exp(-radius),
        _ => radius > 1 ? 0 : Math.Pow(1 - Math.Pow(radius, kernel.Powers().Inner), kernel.Powers().Outer),
    };

    /// <summary>The logarithm of ∫ profile(r) r^power dr.</summary>
    public static double LogMoment(this Kernel kernel, double power) => kernel switch
    {
        Kernel.Gaussian => ((power - 1) / 2 * Constants.Ln2) + SpecialFunctions.GammaLn((power + 1) / 2),
        Kernel.Exponential => SpecialFunctions.GammaLn(power + 1),
        _ => SpecialFunctions.BetaLn((power + 1) / kernel.Powers().Inner, kernel.Powers().Outer + 1) - Math.Log(kernel.Powers().Inner),
    };

    public static double LogBallVolume(int dimension) => (dimension / 2.0 * Constants.LnPi) - SpecialFunctions.GammaLn((dimension / 2.0) + 1);

    /// <summary>The logarithm of the normalised kernel at its centre.</summary>
    public static double LogPeak(this Kernel kernel, int dimension) => -(Math.Log(dimension) + LogBallVolume(dimension) + kernel.LogMoment(dimension - 1));

    /// <summary>The standard deviation along one axis.</summary>
    public static double Deviation(this Kernel kernel, int dimension) =>
        Math.Sqrt(Math.Exp(kernel.LogMoment(dimension + 1) - kernel.LogMoment(dimension - 1)) / dimension);

    public static void Draw(this Kernel kernel, ref RandomStream random, Span<double> offset)
    {
        for (var j = 0; j < offset.Length; j++)
        {
            offset[j] = random.Normal();
        }

        if (kernel != Kernel.Gaussian)
        {
            var stretch = kernel.Radius(ref random, offset.Length) / System.Numerics.Tensors.TensorPrimitives.Norm<double>(offset);
            System.Numerics.Tensors.TensorPrimitives.Multiply(offset, stretch, offset);
        }
    }

    /// <summary>The exponential's radius is Gamma(m). For the others r^p is Beta(m/p, q + 1), a product of powers of uniforms.</summary>
    private static double Radius(this Kernel kernel, ref RandomStream random, int dimension)
    {
        var ((inner, outer), log) = (kernel.Powers(), 0.0);
        for (var i = 0; i < (kernel.IsCompact() ? outer + 1 : dimension); i++)
        {
            log += Math.Log(random.Uniform()) / (kernel.IsCompact() ? dimension + (i * inner) : 1);
        }

        return kernel.IsCompact() ? Math.Exp(log) : -log;
    }

    private static (int Inner, int Outer) Powers(this Kernel kernel) => kernel switch
    {
        Kernel.Epanechnikov => (2, 1),
        Kernel.Triangular => (1, 1),
        Kernel.Tricube => (3, 3),
        _ => (1, 0),
    };
}
