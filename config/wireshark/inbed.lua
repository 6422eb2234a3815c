-- Wireshark dissector for INBED Mesh frames, version 1. See docs/configs.md.
-- It shows the clear header. The content is encrypted; to see it, open a copy that
-- 'inbed decode --annotate' wrote.
local inbed = Proto("inbed", "INBED Mesh")

local TO_WEARABLE = 0x12
local TYPES = { [0x10] = "Mesh", [0x11] = "From wearable", [TO_WEARABLE] = "To wearable" }
local TAG_BYTES = 8
local MAX_FRAME_BYTES = 100
local MARK = "INBED"

local fields = {
    type = ProtoField.uint8("inbed.type", "Type", base.HEX, TYPES),
    key = ProtoField.uint8("inbed.key", "Key (low byte of the epoch)"),
    session = ProtoField.uint64("inbed.session", "Session", base.HEX),
    counter = ProtoField.uint24("inbed.counter", "Counter"),
    pseudonym = ProtoField.uint16("inbed.pseudonym", "Wearable's pseudonym", base.HEX),
    body = ProtoField.bytes("inbed.body", "Encrypted body"),
    tag = ProtoField.bytes("inbed.tag", "Authentication tag"),
    text = ProtoField.string("inbed.text", "Content"),
}
inbed.fields = fields

-- An annotated payload is the mark, the frame's length, the frame and the words.
local function split(payload)
    local start = #MARK + 1
    if payload:len() > start and payload:raw(0, #MARK) == MARK then
        local length = payload(#MARK, 1):uint()
        if length > 0 and start + length < payload:len() then
            return payload(start, length), payload(start + length)
        end
    end
    return payload(), nil
end

local function dissect(payload, packet, root)
    if payload:len() == 0 then return false end
    local frame, words = split(payload)
    local kind = frame:range(0, 1):uint()
    local header = kind == TO_WEARABLE and 13 or 11
    local body = frame:len() - header - TAG_BYTES
    if not TYPES[kind] or body < 0 or frame:len() > MAX_FRAME_BYTES then return false end

    local tree = root:add(inbed, payload())
    tree:add(fields.type, frame:range(0, 1))
    tree:add(fields.key, frame:range(1, 1))
    tree:add(fields.session, frame:range(2, 6))
    tree:add(fields.counter, frame:range(8, 3))
    if kind == TO_WEARABLE then tree:add(fields.pseudonym, frame:range(11, 2)) end
    if body > 0 then tree:add(fields.body, frame:range(header, body)) end
    tree:add(fields.tag, frame:range(header + body, TAG_BYTES))
    if words then tree:add(fields.text, words) end

    packet.cols.protocol = "INBED"
    packet.cols.info = words and words:string()
        or string.format("%s, key %d, counter %d", TYPES[kind], frame:range(1, 1):uint(),
            frame:range(8, 3):uint())
    return true
end

function inbed.dissector(payload, packet, root)
    return dissect(payload, packet, root) and payload:len() or 0
end

-- The default PAN goes straight here, ahead of the guesses of ZigBee and Lightweight Mesh.
DissectorTable.get("wpan.panid"):add(0x1BED, inbed)
inbed:register_heuristic("wpan", dissect)
