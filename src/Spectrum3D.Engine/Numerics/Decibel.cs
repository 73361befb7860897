namespace Spectrum3D.Engine.Numerics;

/// <summary>Arithmetic on levels in dB.</summary>
internal static class Decibel
{
    /// <summary>The natural logarithm of the power ratio that 1 dB stands for.</summary>
    public const double ToLog = 0.23025850929940458;

    public const double FromLog = 1 / ToLog;

    /// <summary>The level of two powers together.</summary>
    public static double Add(double aDb, double bDb) =>
        Math.Max(aDb, bDb) + (FromLog * Math.Log(1 + Math.Exp(-ToLog * Math.Abs(aDb - bDb))));

    /// <summary>The level that remains when a lesser power is taken from a total.</summary>
    public static double Subtract(double totalDb, double partDb) => totalDb + (FromLog * Math.Log(1 - Math.Exp(ToLog * (partDb - totalDb))));

    /// <summary>Equation 25's loss over the first metre.</summary>
    public static double FirstMetreLoss(double frequencyMHz) => 32.4 + (20 * Math.Log10(frequencyMHz / 1000));
}
