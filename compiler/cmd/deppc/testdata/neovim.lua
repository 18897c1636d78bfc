-- Edits nouns.dp as a user would. Neovim turns the protocol's columns into bytes, so wrong ones show.
local function expect(what, get, want)
  if not vim.wait(60000, function() return vim.deep_equal(get(), want) end, 20) then
    error(("%s: got %s, want %s"):format(what, vim.inspect(get()), vim.inspect(want)))
  end
end

local function rule() return vim.api.nvim_buf_get_lines(0, 1, 2, true)[1] end

local function faults()
  return vim.tbl_map(function(d) return rule():sub(d.col + 1, d.end_col) .. ": " .. d.message end, vim.diagnostic.get(0))
end

local function point_at(text) vim.api.nvim_win_set_cursor(0, { 2, rule():find(text, 1, true) - 1 }) end

local function ask(method)
  local client = vim.lsp.get_clients({ bufnr = 0 })[1]
  return client:request_sync(method, vim.lsp.util.make_position_params(0, client.offset_encoding), 60000, 0).result
end

vim.cmd.edit("nouns.dp")
expect("diagnostics", faults, { "NUON: unknown tag NUON; did you mean NOUN?" })

point_at("NUON")
expect("completion", function()
  return vim.iter(ask("textDocument/completion")):any(function(item) return item.label == "NOUN" end)
end, true)
vim.cmd("normal! cwNOUN")
expect("diagnostics after the edit", faults, {})

point_at("Drink")
expect("hover", function() return ask("textDocument/hover").contents.value end, "$Drink = tea café\n(drinks.conf:2)")
expect("colour", function()
  return vim.tbl_map(function(t) return t.type .. " " .. rule():sub(t.start_col + 1, t.end_col) end, vim.lsp.semantic_tokens.get_at_pos() or {})
end, { "macro $Drink" })

vim.lsp.buf.format({ timeout_ms = 60000 })
expect("formatting", rule, "SpecL: DT<token:é😀> NOUN<lemma:$Drink>")

point_at("Drink")
vim.lsp.buf.definition()
expect("definition", function() return { vim.fn.expand("%:t"), vim.fn.line(".") } end, { "drinks.conf", 2 })
