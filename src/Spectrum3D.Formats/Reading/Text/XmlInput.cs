using System.Xml;
using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Reading.Text;

/// <summary>XML read node by node, within the limits. A logger may still be writing it.</summary>
internal sealed class XmlInput : IDisposable
{
    private readonly Meter meter;
    private readonly Work work;
    private readonly long linesBefore;

    public XmlInput(LineReader text, Limits limits, Work work)
    {
        (meter, this.work, linesBefore) = (new Meter(text, limits), work, text.Number);

        // With the DTD ignored no entity is ever declared, so a reference to one is an error and nothing is fetched or expanded.
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreWhitespace = true,
        };
        Node = XmlReader.Create(meter, settings);
        Root = Node.MoveToContent() == XmlNodeType.Element ? Node.LocalName : "";
    }

    /// <summary>Stands on the current node. Only <see cref="Read"/> may move it.</summary>
    public XmlReader Node { get; }

    public string Root { get; }

    /// <summary>The name of the element that was last opened.</summary>
    public string Element { get; private set; } = "";

    public long Line => linesBefore + ((IXmlLineInfo)Node).LineNumber;

    public bool Opens => Node.NodeType == XmlNodeType.Element;

    public bool Closes => Node.NodeType == XmlNodeType.EndElement || (Opens && Node.IsEmptyElement);

    /// <summary>Null unless the node is text.</summary>
    public string? Content => Node.NodeType is XmlNodeType.Text or XmlNodeType.CDATA ? Node.Value.Trim() : null;

    /// <param name="mayEndEarly">Whether enough has been read that a cut file is worth keeping.</param>
    public bool Read(bool mayEndEarly)
    {
        try
        {
            meter.Reset();
            bool more = Node.Read();
            Element = Opens ? Node.LocalName : Element;
            return Node.Depth < Limits.Nesting ? more : throw Limits.TooDeep();
        }
        catch (XmlException) when (mayEndEarly && meter.Ended)
        {
            work.Warn("It ends in the middle of its XML, as a file does that is still being written. It was read that far.");
            return false;
        }
    }

    public void Dispose()
    {
        Node.Dispose();
        meter.Dispose();
    }

    /// <summary>Holds each node to the limit on a line, since a whole file may well be one line.</summary>
    private sealed class Meter(LineReader text, Limits limits) : TextReader
    {
        private long length;

        public bool Ended { get; private set; }

        public void Reset() => length = 0;

        public override int Read(char[] buffer, int index, int count)
        {
            int read = text.Read(buffer, index, count);
            (length, Ended) = (length + read, read == 0);
            return length <= limits.LineLength + count ? read : throw limits.LineTooLong("An element of its XML");
        }
    }
}
