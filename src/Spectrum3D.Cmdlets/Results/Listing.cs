using System.Collections.ObjectModel;

namespace Spectrum3D;

/// <summary>A read-only list that shows its items, and not its type's name, in a CSV cell.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1710", Justification = "The name shows in Get-Member, where short is clearer.")]
public sealed class Listing<T> : ReadOnlyCollection<T>
{
    internal Listing(IEnumerable<T> items)
        : base([.. items])
    {
    }

    public override string ToString() => string.Join("; ", this.Select(item => Convert.ToString(item, System.Globalization.CultureInfo.InvariantCulture)));
}
