-- Uses the editor as a person would, and prints what it saw as JSON. The configuration comes from the manual.
local PATIENCE_MS = 200000
local seen = {}

local function wait_for(what, holds)
  assert(vim.wait(PATIENCE_MS, holds, 10), "never saw " .. what .. ": " .. vim.inspect(vim.diagnostic.get()))
end

local function ours()
  return vim.tbl_filter(function(diagnostic)
    return diagnostic.source == "rbs"
  end, vim.diagnostic.get(0))
end

local function completions(line, column)
  vim.api.nvim_win_set_cursor(0, { line, column })
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, "textDocument/completion", params, PATIENCE_MS)))
  return vim.tbl_map(function(item)
    return item.label
  end, assert(answer.result, vim.inspect(answer.err)).items)
end

local function run()
  vim.cmd.edit(vim.env.FILE)
  local main = vim.api.nvim_get_current_buf()
  wait_for("the server", function()
    return #vim.lsp.get_clients({ bufnr = main }) > 0
  end)

  -- The emoji has a different width in each encoding of positions.
  vim.api.nvim_buf_set_lines(main, -1, -1, true, { 'print("😀😀", words.greet())' })
  seen.completions = completions(5, 26)
  vim.lsp.buf.definition()
  wait_for("the jump", function()
    return vim.api.nvim_get_current_buf() ~= main
  end)
  seen.definition = { vim.api.nvim_buf_get_name(0), vim.api.nvim_get_current_line() }
  vim.api.nvim_set_current_buf(main)

  wait_for("the diagnostic", function()
    return #ours() > 0
  end)
  seen.diagnostic = ours()[1].message
  vim.api.nvim_win_set_cursor(0, { ours()[1].lnum + 1, ours()[1].col })
  vim.lsp.buf.code_action({ apply = true, context = { only = { "quickfix" } } })
  wait_for("the edit", function()
    local build = vim.fn.bufnr("app/BUILD.rbs")
    return build ~= -1 and vim.bo[build].modified
  end)
  vim.cmd.wall()
  wait_for("the diagnostic go", function()
    return #ours() == 0
  end)
  seen.afterwards = completions(4, 5)
end

local ok, problem = pcall(run)
io.stdout:write(vim.json.encode(ok and seen or { problem = problem }))
vim.cmd("qall!")
