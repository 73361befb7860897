using System.Collections;
using System.Globalization;
using System.Management.Automation;

namespace Spectrum3D.Hosting;

/// <summary>Binds finite numbers to a <c>double[]</c>, also as the one string "5,5,10" that <c>pwsh -File</c> makes of them.</summary>
/// <param name="counts">How many numbers there may be; none for any number.</param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NumberListAttribute(params int[] counts) : ArgumentTransformationAttribute
{
    public IReadOnlyList<int> Counts => counts;

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (inputData is null)
        {
            return null;
        }

        var numbers = new List<double>();
        foreach (object? item in LanguagePrimitives.GetEnumerable(inputData) ?? (IEnumerable)new[] { inputData })
        {
            object? value = item is PSObject { BaseObject: not PSCustomObject } wrapped ? wrapped.BaseObject : item;
            foreach (string part in (Convert.ToString(value, CultureInfo.InvariantCulture) ?? "").Split(','))
            {
                numbers.Add(double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
                    ? number
                    : throw new ArgumentTransformationMetadataException($"'{part}' is not a finite number."));
            }
        }

        return counts.Length == 0 || counts.Contains(numbers.Count)
            ? numbers.ToArray()
            : throw new ArgumentTransformationMetadataException($"It takes {string.Join(" or ", counts)} numbers, not {numbers.Count}.");
    }
}
